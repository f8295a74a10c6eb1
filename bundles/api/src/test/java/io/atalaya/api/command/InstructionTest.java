package io.atalaya.api.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.RefusedException;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InstructionTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "interval|minutes=14|not a whole number from 15 to 1440",
                "interval|minutes=1455|not a whole number from 15 to 1440",
                "dump|from=2026-03-14 to=2026-03-13|the range must run forwards",
                "dump|from=2026-03-14 to=2026-03-15 every=2d|the period must fit inside the range",
                "dump|from=2026-03-14 to=2026-03-15 fields=depth|field 'depth' is not one of",
                "dump|from=2020-03-14 to=2026-03-15|only its last six months",
                "send|ack=true|either text or hex",
                "poll|minutes=5|minutes is not an argument of poll",
                "reboot|ack=true|'reboot' is not a command"
            })
    void refusesWhatTheOrderForbids(String type, String arguments, String cause) {
        assertThatThrownBy(() -> parse(type, arguments))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "poll|ack=true",
                "interval|minutes=1440",
                "send|text=año",
                "cir-load|cir=7",
                "dump|from=2026-01-01 to=2026-03-15 every=1mo fields=speed,place",
                "dump|from=2026-01-01 to=2026-03-15 every=1510m"
            })
    void isStoredAsArgumentsThatMakeItAgain(String type, String arguments) {
        Instruction instruction = parse(type, arguments);
        assertThat(Instruction.parse(instruction.type(), instruction.arguments()))
                .isEqualTo(instruction);
    }

    private static Instruction parse(String type, String arguments) {
        return Instruction.parse(
                type,
                Arrays.stream(arguments.split(" ", -1))
                        .map(pair -> pair.split("=", 2))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }
}
