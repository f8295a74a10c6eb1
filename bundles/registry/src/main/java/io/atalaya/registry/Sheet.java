package io.atalaya.registry;

import io.atalaya.api.RefusedException;
import io.atalaya.api.register.BadRowsException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A table under its header, wherever in the file that is.
 *
 * @param columns in lower case, with underscores for spaces
 */
record Sheet(List<String> columns, List<Row> rows) {
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
    private static final int MAX_LINES_ABOVE_HEADER = 20;

    /** One row that is not empty; {@code number} is the one that a spreadsheet shows beside it. */
    record Row(long number, List<String> columns, List<String> values) {
        /** Returns the cells that are not empty, by column. */
        Map<String, String> cells() {
            Map<String, String> cells = new LinkedHashMap<>();
            for (int i = 0; i < values.size(); i++) {
                if (values.get(i).isEmpty()) {
                    continue;
                }
                if (i >= columns.size()) {
                    throw new RefusedException(
                            "cell %d lies beyond the last column; put quotes round text that holds the separator."
                                    .formatted(i + 1));
                }
                cells.put(columns.get(i), values.get(i));
            }
            return cells;
        }
    }

    /** Offers every row, then refuses the file if any was refused, naming them all. */
    void forEachRow(Consumer<Row> action) {
        List<String> bad = new ArrayList<>();
        for (Row row : rows) {
            try {
                action.accept(row);
            } catch (RefusedException e) {
                bad.add("Row " + row.number() + ": " + e.getMessage());
            }
        }
        if (!bad.isEmpty()) {
            throw new BadRowsException(bad);
        }
    }

    /** Reads a list with one value to a line, or else the column of a table that has this heading. */
    static Sheet readColumn(Path file, String column) {
        String text = TextFiles.decode(TextFiles.bytes(file));
        return find(text, List.of(column)).orElseGet(() -> parse(column + "\n" + text, ',', -1));
    }

    /** Reads the table whose header has all the required columns. */
    static Sheet read(Path file, List<String> required) {
        String text = TextFiles.decode(TextFiles.bytes(file));
        return find(text, required)
                .orElseThrow(() -> new RefusedException(
                        text.isBlank()
                                ? file + " is empty."
                                : "%s has no header with the columns %s."
                                        .formatted(file, String.join(" and ", required))));
    }

    private static Optional<Sheet> find(String text, List<String> required) {
        List<String> lines = text.lines().toList();
        for (int skipped = 0; skipped < Math.min(lines.size(), MAX_LINES_ABOVE_HEADER); skipped++) {
            for (char delimiter : DELIMITERS) {
                if (names(lines.get(skipped), delimiter).containsAll(required)) {
                    return Optional.of(
                            parse(String.join("\n", lines.subList(skipped, lines.size())), delimiter, skipped));
                }
            }
        }
        return Optional.empty();
    }

    private static List<String> names(String line, char delimiter) {
        return Pattern.compile(Pattern.quote(String.valueOf(delimiter)))
                .splitAsStream(line.replace("\"", ""))
                .map(Sheet::columnName)
                .toList();
    }

    private static Sheet parse(String text, char delimiter, int linesAbove) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        List<Row> rows = new ArrayList<>();
        long number = linesAbove + 1L;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            Iterator<CSVRecord> records = parser.iterator();
            List<String> columns = header(records.next());
            while (records.hasNext()) {
                List<String> values = records.next().stream().map(Sheet::clean).toList();
                number++;
                if (values.stream().anyMatch(value -> !value.isEmpty())) {
                    rows.add(new Row(number, columns, values));
                }
            }
            return new Sheet(columns, rows);
        } catch (IOException | UncheckedIOException e) {
            throw new RefusedException("Row " + (number + 1) + " opens a quote that is never closed.", e);
        }
    }

    private static List<String> header(CSVRecord record) {
        List<String> columns = record.stream().map(Sheet::columnName).toList();
        for (String column : columns) {
            if (!column.isEmpty() && columns.indexOf(column) != columns.lastIndexOf(column)) {
                throw new RefusedException("The header has the column " + column + " twice.");
            }
        }
        return columns;
    }

    private static String columnName(String cell) {
        return clean(cell).toLowerCase(Locale.ROOT).replaceAll("[\\s_-]+", "_");
    }

    /** Takes off padding, and the marks by which people make a spreadsheet keep digits as text. */
    private static String clean(String cell) {
        return cell.replace('\u00A0', ' ').strip().replaceFirst("^(?:'(\\d+)|=\"(\\d+)\")$", "$1$2");
    }
}
