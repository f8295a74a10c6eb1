package io.atalaya.store.internal.table;

import io.atalaya.api.Serial;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.command.Command;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.command.Plan;
import io.atalaya.api.register.Binding;
import io.atalaya.store.sql.Columns;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Converter;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How the domain's values map to columns, for the rows that hold them as they are. */
final class Converters {
    static final List<Class<?>> ALL = List.of(
            Time.class,
            TerminalSerial.class,
            CommandState.class,
            StepAnswer.class,
            BindingState.class,
            InstructionJson.class,
            HoldingJson.class);

    private Converters() {}

    abstract static class Mapping<V, C> implements AttributeConverter<V, C> {
        private final Function<V, C> write;
        private final Function<C, V> read;

        Mapping(Function<V, C> write, Function<C, V> read) {
            this.write = write;
            this.read = read;
        }

        @Override
        public @Nullable C convertToDatabaseColumn(@Nullable V value) {
            return value == null ? null : write.apply(value);
        }

        @Override
        public @Nullable V convertToEntityAttribute(@Nullable C column) {
            return column == null ? null : read.apply(column);
        }
    }

    @Converter(autoApply = true)
    static final class Time extends Mapping<Instant, Long> {
        Time() {
            super(Instant::toEpochMilli, Instant::ofEpochMilli);
        }
    }

    @Converter(autoApply = true)
    static final class TerminalSerial extends Mapping<Serial, String> {
        TerminalSerial() {
            super(Serial::digits, Serial::new);
        }
    }

    @Converter(autoApply = true)
    static final class CommandState extends Mapping<Command.State, String> {
        CommandState() {
            super(Words::of, word -> Words.parse(Command.State.class, "state", word));
        }
    }

    @Converter(autoApply = true)
    static final class StepAnswer extends Mapping<Plan.Answer, String> {
        StepAnswer() {
            super(Words::of, word -> Words.parse(Plan.Answer.class, "answer", word));
        }
    }

    @Converter(autoApply = true)
    static final class BindingState extends Mapping<Binding.State, String> {
        BindingState() {
            super(Words::of, word -> Words.parse(Binding.State.class, "state", word));
        }
    }

    @Converter(autoApply = true)
    static final class InstructionJson extends Mapping<Instruction, String> {
        private record Stored(String type, Map<String, String> arguments) {}

        InstructionJson() {
            super(
                    instruction -> Columns.JSON.toJson(new Stored(instruction.type(), instruction.arguments())),
                    InstructionJson::read);
        }

        private static Instruction read(String json) {
            Stored stored = Columns.JSON.fromJson(json, Stored.class);
            return Instruction.parse(stored.type(), stored.arguments());
        }
    }

    @Converter(autoApply = true)
    static final class HoldingJson extends Mapping<Holding, String> {
        HoldingJson() {
            super(Columns.JSON::toJson, json -> Columns.JSON.fromJson(json, Holding.class));
        }
    }
}
