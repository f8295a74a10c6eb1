package io.atalaya.shell.spi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TableTest {
    @Test
    void columnsAreAlignedAndAnUnknownValueIsADash() {
        assertThat(printed(Stream.of(Map.of("cfr", "ESP1", "lastFix", true), Map.of("lastFix", 0.00001))))
                .containsExactly("CFR   LAST FIX", "ESP1  yes", "-     0.000010");
    }

    @Test
    void aRowAfterThoseThatWereMeasuredIsPrintedWhole() {
        assertThat(printed(IntStream.rangeClosed(1, 1500)
                        .mapToObj(n -> Map.of("cfr", n < 1500 ? "a" : "a long one", "lastFix", n))))
                .hasSize(1501)
                .endsWith("a    1499", "a long one  1500");
    }

    @Test
    void withNoRowsThereIsOnlyASentence() {
        assertThat(printed(Stream.empty())).containsExactly("None.");
    }

    private static List<String> printed(Stream<Map<String, ?>> rows) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Table.print(new PrintStream(out, true, UTF_8), List.of("cfr", "lastFix"), rows, "None.");
        return out.toString(UTF_8).lines().toList();
    }
}
