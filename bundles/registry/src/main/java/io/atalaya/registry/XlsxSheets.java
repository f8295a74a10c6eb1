package io.atalaya.registry;

import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.TextFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;

/** Finds a table in the first of a workbook's sheets that has one. */
final class XlsxSheets {
    /** A workbook is compressed, so its own size says little of what reading it takes. */
    private static final long MAX_UNPACKED_BYTES = 8 * TextFiles.MAX_BYTES;

    private XlsxSheets() {}

    static boolean resembles(byte[] bytes) {
        return bytes.length > 4 && ReadableWorkbook.isOOXMLZipHeader(bytes);
    }

    static Optional<Sheet> find(byte[] bytes, Sheet.Wanted wanted) {
        try {
            requireModest(bytes);
            try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(bytes))) {
                for (var tab : workbook.getSheets().toList()) {
                    try (Stream<Row> rows = tab.openStream()) {
                        Optional<Sheet> sheet = read(rows.iterator(), wanted);
                        if (sheet.isPresent()) {
                            return sheet;
                        }
                    }
                }
            }
            return Optional.empty();
        } catch (IOException | RuntimeException e) {
            throw e instanceof RefusedException refusal
                    ? refusal
                    : new RefusedException(
                            "The file is not an xlsx workbook that can be read: " + Failures.describe(e), e);
        }
    }

    private static void requireModest(byte[] bytes) throws IOException {
        try (var zip = ZipFile.builder().setByteArray(bytes).get()) {
            long left = MAX_UNPACKED_BYTES;
            for (var entry : Collections.list(zip.getEntries())) {
                left -= IOUtils.skip(zip.getInputStream(entry), left + 1);
                if (left < 0) {
                    throw new RefusedException("The workbook unpacks to more than the limit of %d MB."
                            .formatted(MAX_UNPACKED_BYTES >> 20));
                }
            }
        }
    }

    private static Optional<Sheet> read(Iterator<Row> rows, Sheet.Wanted wanted) {
        for (int above = 0; above < Sheet.MAX_ROWS_ABOVE_HEADER && rows.hasNext(); above++) {
            List<String> columns = values(rows.next(), List.of()).stream()
                    .map(Headings::column)
                    .toList();
            if (wanted.header().test(columns)) {
                Sheet.Builder sheet = new Sheet.Builder(columns, wanted.column());
                rows.forEachRemaining(row -> sheet.add(row.getRowNum(), values(row, columns)));
                return Optional.of(sheet.build());
            }
        }
        return Optional.empty();
    }

    private static List<String> values(Row row, List<String> columns) {
        return IntStream.range(0, row.getCellCount())
                .mapToObj(i -> row.getOptionalCell(i)
                        .map(cell -> text(cell, i < columns.size() ? columns.get(i) : ""))
                        .orElse(""))
                .toList();
    }

    private static String text(Cell cell, String column) {
        if (cell.getValue() instanceof BigDecimal number) {
            if (AnnexColumns.isDate(column) && cell.getType() == CellType.NUMBER) {
                return cell.asDate().toLocalDate().toString();
            }
            if (MemorySheet.isTime(column) && cell.getType() == CellType.NUMBER) {
                // A time of day by itself is a fraction of one.
                return cell.asDate()
                        .plusNanos(500_000_000)
                        .format(DateTimeFormatter.ofPattern(
                                number.compareTo(BigDecimal.ONE) < 0 ? "HH:mm:ss" : "uuuu-MM-dd HH:mm:ss",
                                Locale.ROOT));
            }
            // Excel keeps 15 digits; further ones are the noise of binary fractions.
            return number.round(new MathContext(15)).stripTrailingZeros().toPlainString();
        }
        return cell.getText();
    }
}
