package io.atalaya.shell.spi;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prints rows in aligned columns, as they come. */
public final class Table {
    /** Widths are taken from the first rows only, so that a listing of any length needs little memory. */
    private static final int MEASURED_ROWS = 1000;

    private Table() {}

    /** Prints the named fields of each row under a heading, or else the sentence {@code whenEmpty}. */
    public static void print(
            PrintStream out, List<String> columns, Stream<? extends Map<String, ?>> rows, String whenEmpty) {
        Iterator<? extends Map<String, ?>> remaining = rows.iterator();
        if (!remaining.hasNext()) {
            out.println(whenEmpty);
            return;
        }
        List<List<String>> head = new ArrayList<>();
        head.add(columns.stream().map(Table::heading).toList());
        while (remaining.hasNext() && head.size() <= MEASURED_ROWS) {
            head.add(cells(columns, remaining.next()));
        }
        int[] widths = IntStream.range(0, columns.size())
                .map(column -> head.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        head.forEach(row -> out.println(line(row, widths)));
        while (remaining.hasNext() && !Thread.currentThread().isInterrupted()) {
            out.println(line(cells(columns, remaining.next()), widths));
        }
    }

    /** Prints one record, a field to a line. */
    public static void printRecord(PrintStream out, Map<String, ?> fields) {
        int[] widths = {fields.keySet().stream().mapToInt(String::length).max().orElse(0), 0};
        fields.forEach((name, value) -> out.println(line(List.of(name, Text.cell(value)), widths)));
    }

    private static String heading(String field) {
        return field.replaceAll("(?<=[a-z])(?=[A-Z])", " ").toUpperCase(Locale.ROOT);
    }

    private static List<String> cells(List<String> columns, Map<String, ?> row) {
        return columns.stream().map(column -> Text.cell(row.get(column))).toList();
    }

    private static String line(List<String> cells, int[] widths) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < cells.size(); i++) {
            line.append(cells.get(i))
                    .append(" ".repeat(Math.max(0, widths[i] - cells.get(i).length()) + 2));
        }
        return line.toString().stripTrailing();
    }
}
