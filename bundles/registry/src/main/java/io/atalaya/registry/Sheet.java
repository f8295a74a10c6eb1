package io.atalaya.registry;

import io.atalaya.api.CsvText;
import io.atalaya.api.RefusedException;
import io.atalaya.api.TextFiles;
import io.atalaya.api.register.BadRowsException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table under its header, wherever in a CSV or xlsx file that is.
 *
 * @param ignored the columns that had values and were not wanted
 */
record Sheet(List<String> columns, List<Row> rows, List<String> ignored) {
    static final int MAX_ROWS_ABOVE_HEADER = 20;

    /** A row's wanted cells that are not empty; {@code number} is the one that a spreadsheet shows beside it. */
    record Row(
            long number,
            Map<String, String> cells,
            @Nullable String fault) {}

    /** What to look for in a file. */
    record Wanted(Predicate<List<String>> header, String described, Predicate<String> column) {
        static Wanted having(String column) {
            return new Wanted(columns -> columns.contains(column), "the column " + column, any -> true);
        }
    }

    /** Gathers rows, keeping no more of each than is wanted. */
    static final class Builder {
        private final List<String> columns;
        private final Predicate<String> wanted;
        private final List<Row> rows = new ArrayList<>();
        private final Set<String> ignored = new LinkedHashSet<>();

        Builder(List<String> columns, Predicate<String> wanted) {
            this.columns = columns;
            this.wanted = wanted;
            for (String column : columns) {
                if (!column.isEmpty()
                        && wanted.test(column)
                        && columns.indexOf(column) != columns.lastIndexOf(column)) {
                    throw new RefusedException("The header has the column " + column + " twice.");
                }
            }
        }

        List<String> columns() {
            return columns;
        }

        void add(long number, List<String> values) {
            Map<String, String> cells = new HashMap<>();
            String fault = null;
            for (int i = 0; i < values.size(); i++) {
                String value = clean(values.get(i));
                if (value.isEmpty()) {
                    continue;
                }
                if (i >= columns.size()) {
                    fault = "cell %d lies beyond the last column; put quotes round text that holds the separator."
                            .formatted(i + 1);
                } else if (wanted.test(columns.get(i))) {
                    cells.put(columns.get(i), value);
                } else {
                    ignored.add(columns.get(i).isEmpty() ? "(no name)" : columns.get(i));
                }
            }
            if (!cells.isEmpty() || fault != null) {
                rows.add(new Row(number, Map.copyOf(cells), fault));
            }
        }

        Sheet build() {
            return new Sheet(columns, rows, List.copyOf(ignored));
        }

        /** Takes off padding, and the marks by which a spreadsheet is made to keep something as text. */
        private static String clean(String cell) {
            String value = cell.replace('\u00A0', ' ').strip();
            return value.startsWith("'") || value.startsWith("=")
                    ? CsvText.unguarded(value).replaceFirst("^(?:'(\\d+)|=\"(\\d+)\")$", "$1$2")
                    : value;
        }
    }

    static Sheet read(Path file, Wanted wanted) {
        byte[] bytes = TextFiles.bytes(file);
        Optional<Sheet> sheet = XlsxSheets.resembles(bytes)
                ? XlsxSheets.find(bytes, wanted)
                : CsvSheets.find(TextFiles.decode(bytes), wanted);
        return sheet.orElseThrow(() -> new RefusedException(
                bytes.length == 0
                        ? file + " is empty."
                        : "%s has no header with %s.".formatted(file, wanted.described())));
    }

    /** Reads a list with one value to a line, or else the column of a table that has this heading. */
    static Sheet readColumn(Path file, String column) {
        byte[] bytes = TextFiles.bytes(file);
        if (XlsxSheets.resembles(bytes)) {
            return read(file, Wanted.having(column));
        }
        String text = TextFiles.decode(bytes);
        return CsvSheets.find(text, Wanted.having(column)).orElseGet(() -> {
            Builder list = new Builder(List.of(column), any -> true);
            List<String> lines = text.lines().toList();
            IntStream.range(0, lines.size()).forEach(i -> list.add(i + 1L, List.of(lines.get(i))));
            return list.build();
        });
    }

    Sheet withRows(List<Row> chosen) {
        return new Sheet(columns, chosen, ignored);
    }

    /** Offers every row's cells, then refuses the file if any row was refused, naming them all. */
    void forEachRow(Consumer<Map<String, String>> action) {
        List<String> bad = new ArrayList<>();
        for (Row row : rows) {
            try {
                if (row.fault() != null) {
                    throw new RefusedException(row.fault());
                }
                action.accept(row.cells());
            } catch (RefusedException e) {
                bad.add("Row " + row.number() + ": " + e.getMessage());
            }
        }
        if (!bad.isEmpty()) {
            throw new BadRowsException(bad);
        }
    }
}
