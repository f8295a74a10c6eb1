package io.atalaya.evidence.casefile;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One of the report's tables. {@code more} tells of the rows that were left off. */
record ReportTable(
        String name,
        List<String> columns,
        List<Row> rows,
        @Nullable String more) {
    /** Some twenty pages. */
    static final int MOST_ROWS = 1000;

    record Row(List<Cell> cells) {}

    /** A first line, which may be bold, and the lines under it. */
    record Cell(String text, boolean bold, List<String> notes) {
        static Cell of(@Nullable Object value) {
            return new Cell(Objects.toString(value, Wording.UNKNOWN), false, List.of());
        }

        static Cell lines(List<String> lines) {
            return new Cell(lines.get(0), false, lines.subList(1, lines.size()));
        }
    }

    /** Takes cells, or any values, of which null is unknown. */
    static Row row(@Nullable Object... cells) {
        return new Row(Arrays.stream(cells)
                .map(cell -> cell instanceof Cell made ? made : Cell.of(cell))
                .toList());
    }

    static <T> ReportTable of(String name, Wording words, List<T> items, Function<T, Row> row) {
        return new ReportTable(
                name,
                List.of(words.say(name + ".columns").split("\\|", -1)),
                items.stream().limit(MOST_ROWS).map(row).toList(),
                items.size() > MOST_ROWS ? words.say("more", items.size() - MOST_ROWS) : null);
    }

    boolean hasRows() {
        return !rows.isEmpty();
    }
}
