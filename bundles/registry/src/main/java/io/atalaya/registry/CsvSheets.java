package io.atalaya.registry;

import static java.util.stream.Collectors.joining;

import io.atalaya.api.RefusedException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Finds a table in text, with whichever separator its header has. */
final class CsvSheets {
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

    private CsvSheets() {}

    static Optional<Sheet> find(String text, Sheet.Wanted wanted) {
        List<String> top = text.lines().limit(Sheet.MAX_ROWS_ABOVE_HEADER).toList();
        for (int above = 0; above < top.size(); above++) {
            String line = top.get(above);
            // The separator that gives the most columns, since a heading may hold one of the others.
            char delimiter = Collections.max(
                    DELIMITERS,
                    Comparator.comparingInt(candidate -> cells(line, candidate).size()));
            List<String> columns =
                    cells(line, delimiter).stream().map(Headings::column).toList();
            if (wanted.header().test(columns)) {
                Sheet.Builder sheet = new Sheet.Builder(columns, wanted.column());
                if (FleetExport.isHeader(columns)) {
                    readLineByLine(text.lines().skip(above + 1L), delimiter, above + 1L, sheet);
                } else {
                    readRecords(text.lines().skip(above + 1L).collect(joining("\n")), delimiter, above + 1L, sheet);
                }
                return Optional.of(sheet.build());
            }
        }
        return Optional.empty();
    }

    private static void readRecords(String text, char delimiter, long headerRow, Sheet.Builder sheet) {
        long number = headerRow;
        try (CSVParser parser = CSVParser.parse(text, format(delimiter))) {
            for (CSVRecord record : parser) {
                sheet.add(++number, record.toList());
            }
        } catch (IOException | UncheckedIOException e) {
            throw new RefusedException("Row " + (number + 1) + " opens a quote that is never closed.", e);
        }
    }

    /** The EU's export has stray quotes, and rows wholly wrapped in them, but never a line break in a cell. */
    private static void readLineByLine(Stream<String> lines, char delimiter, long headerRow, Sheet.Builder sheet) {
        Pattern separator = Pattern.compile(Pattern.quote(String.valueOf(delimiter)));
        long number = headerRow;
        for (Iterator<String> remaining = lines.iterator(); remaining.hasNext(); ) {
            String line = remaining.next();
            List<String> split = List.of(separator.split(line, -1));
            boolean plain = line.indexOf('"') < 0;
            sheet.add(
                    ++number,
                    plain
                            ? split
                            : split.size() == sheet.columns().size()
                                    ? split.stream().map(CsvSheets::unquoted).toList()
                                    : cells(line, delimiter));
        }
    }

    private static String unquoted(String cell) {
        String single = cell.replaceAll("\"+", "\"");
        boolean wrapped = single.length() > 1 && single.startsWith("\"") && single.endsWith("\"");
        if (single.chars().filter(character -> character == '"').count() % 2 == 1) {
            return single.replaceFirst("^\"|\"$(?<!^\")", "");
        }
        return wrapped ? single.substring(1, single.length() - 1) : single;
    }

    private static List<String> cells(String line, char delimiter) {
        try (CSVParser parser = CSVParser.parse(line, format(delimiter))) {
            return parser.stream().findFirst().map(CSVRecord::toList).orElse(List.of());
        } catch (IOException | UncheckedIOException e) {
            return List.of(line);
        }
    }

    private static CSVFormat format(char delimiter) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
    }
}
