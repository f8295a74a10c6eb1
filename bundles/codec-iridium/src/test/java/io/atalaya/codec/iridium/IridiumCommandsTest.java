package io.atalaya.codec.iridium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.Bytes;
import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.command.Plan;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Terminal;
import io.atalaya.elb.Vector;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class IridiumCommandsTest {
    private static final Map<String, Instruction> INSTRUCTIONS = Map.of(
            "poll", new Instruction.Poll(false),
            "poll-with-ack", new Instruction.Poll(true),
            "interval-15", new Instruction.Interval(15),
            "interval-1440", new Instruction.Interval(1440),
            "start", new Instruction.Start(),
            "stop", new Instruction.Stop(),
            "cir-load", new Instruction.Load("cir", Map.of("cir", "123456")),
            "cir-delete", new Instruction.Delete("cir", Map.of()),
            "send-HOLA", Instruction.parse("send", Map.of("text", "HOLA")),
            "dump", new Instruction.Dump(DumpQuery.parse("2026-03-14", "2026-03-14T03:00", "1h", "all"), false));

    static List<Vector> vectors() {
        return Vector.all("iridium-commands");
    }

    @ParameterizedTest
    @MethodSource("vectors")
    void writesTheVectorsBytes(Vector vector) {
        Instruction instruction = INSTRUCTIONS.get(vector.toString());
        assertThat(plan(instruction, instruction instanceof Instruction.Load ? 0 : 123456)
                        .steps())
                .extracting(Plan.Step::payload)
                .containsExactly(vector.bytes());
    }

    @Test
    void refusesWhatIridiumCannotTake() {
        assertThat(plan(new Instruction.Send(Bytes.of(new byte[1885]), false), 1)
                        .steps()
                        .get(0)
                        .payload()
                        .length())
                .isEqualTo(1890);
        assertThatThrownBy(() -> plan(new Instruction.Send(Bytes.of(new byte[1886]), false), 1))
                .hasMessage("The data is 1886 bytes, and Iridium takes at most 1885.");
        assertThatThrownBy(() -> plan(INSTRUCTIONS.get("cir-load"), 7))
                .hasMessageContaining("has CIR 7 already, and the order allows no second CIR");
        assertThatThrownBy(() -> plan(new Instruction.Start(), 0)).hasMessageContaining("has no CIR");
        assertThatThrownBy(() -> plan(new Instruction.Load("dnid", Map.of()), 1))
                .hasMessage("Iridium terminals have no command dnid-load.");
        assertThatThrownBy(() -> plan(
                        new Instruction.Dump(DumpQuery.parse("2026-01-01", "2026-06-01T00:00", "32d", "all"), false),
                        1))
                .hasMessageContaining("at most 31 days");
    }

    private static Plan plan(Instruction instruction, long cir) {
        Serial serial = new Serial("011000001");
        List<Binding> bindings = cir == 0
                ? List.of()
                : List.of(new Binding(
                        1,
                        serial,
                        Holding.of(new Cir(cir).identifier()),
                        Binding.State.ACTIVE,
                        null,
                        null,
                        Instant.EPOCH));
        return new IridiumCommands()
                .plan(
                        instruction,
                        new Terminal(
                                serial,
                                "iridium",
                                Terminal.Status.ACTIVE,
                                null,
                                null,
                                null,
                                Map.of(),
                                bindings,
                                List.of(),
                                Map.of()),
                        Map.of(),
                        Instant.EPOCH);
    }
}
