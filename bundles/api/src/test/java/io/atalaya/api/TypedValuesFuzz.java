package io.atalaya.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.config.PeerList;
import io.atalaya.api.dump.DumpPeriod;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever an operator or a client types is read, or refused in words. */
class TypedValuesFuzz {
    private static final List<Function<String, Object>> READERS = List.of(
            text -> Times.instant("time", text).toEpochMilli(),
            text -> Times.period("period", text),
            text -> Numbers.whole("number", text, 0, 1000),
            text -> Numbers.decimal("number", text, -90, 90),
            text -> Numbers.digits("number", text, 9),
            text -> DumpPeriod.parse("every", text).after(Instant.EPOCH),
            text -> PeerList.parse("peers", List.of(text)),
            text -> TextFiles.decode(text.getBytes(ISO_8859_1)),
            Bytes::fromHex,
            CsvText::unguarded,
            TypedValuesFuzz::instruction);

    static Stream<byte[]> seeds() {
        return Stream.of(
                        "2026-03-15T10:37:00.5+01:00",
                        "10m",
                        "2mo",
                        "3,00234E+14",
                        "-42,5",
                        "192.0.2.0/24",
                        "2001:db8::/32",
                        "dump&from=2026-03-01&to=2026-03-02&every=1h&fields=place,speed",
                        "send&hex=00ff&ack=true",
                        "poll&atalaya.fault=",
                        "interval&minutes=30")
                .map(text -> text.getBytes(UTF_8));
    }

    @MethodSource("seeds")
    @FuzzTest
    void readsOrRefuses(byte[] input) {
        for (Function<String, Object> reader : READERS) {
            try {
                assertThat(reader.apply(new String(input, UTF_8))).isNotNull();
            } catch (RefusedException e) {
                assertThat(e).message().isNotBlank();
            }
        }
    }

    /** What is stored of an instruction must give the same one back. */
    private static Instruction instruction(String text) {
        List<String> words = List.of(text.split("[&=]", -1));
        Map<String, String> arguments = new HashMap<>();
        for (int i = 2; i < words.size(); i += 2) {
            arguments.put(words.get(i - 1), words.get(i));
        }
        Instruction instruction = Instruction.parse(words.get(0), arguments);
        assertThatCode(() -> assertThat(Instruction.parse(instruction.type(), instruction.arguments()))
                        .isEqualTo(instruction))
                .doesNotThrowAnyException();
        return instruction;
    }
}
