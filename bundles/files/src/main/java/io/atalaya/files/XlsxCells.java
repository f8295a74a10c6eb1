package io.atalaya.files;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;

/** A workbook's cell as text. It stores dates as numbers, and only their format tells them apart. */
final class XlsxCells {
    /** Excel keeps so many digits; further ones are zeros, or the noise of binary fractions. */
    private static final MathContext KEPT = new MathContext(15);

    private static final int DAY_OF_1970 = 25_569;
    private static final int DAY_OF_2200 = 109_575;

    private static final Pattern LITERALS =
            Pattern.compile("\"[^\"]*\"|\\\\.|\\[(?![hH])[^\\]]*]|(?i:general|estándar)");
    private static final Pattern SHOWN = Pattern.compile("\"[^\"]*\"|\\\\.");
    private static final Pattern ESCAPE = Pattern.compile("_x00[01]\\p{XDigit}_");

    private XlsxCells() {}

    static String text(Cell cell, Layout layout, String column) {
        if (cell.getValue() instanceof BigDecimal number) {
            return layout.measure(column)
                    .map(measure -> withItsUnit(cell, number, measure))
                    .orElseGet(() -> number(cell, number, layout.isTime(column)));
        }
        if (cell.getType() == CellType.FORMULA && cell.getValue() == null && cell.getRawValue() == null) {
            return CellText.NOT_CALCULATED;
        }
        return ESCAPE.matcher(cell.getText()).replaceAll(" ");
    }

    /** A format may show a unit or a hemisphere that the value lacks, or show days as hours or degrees. */
    private static String withItsUnit(Cell cell, BigDecimal number, Measure measure) {
        String format = requireNonNullElse(cell.getDataFormatString(), "").split(";", -1)[0];
        String shown = SHOWN.matcher(format)
                .results()
                .map(MatchResult::group)
                .collect(joining())
                .replaceAll("[\"\\\\]", "");
        if (LITERALS.matcher(format).replaceAll("").matches("(?i).*h.*")) {
            String hours = number.multiply(BigDecimal.valueOf(24))
                    .round(KEPT)
                    .stripTrailingZeros()
                    .toPlainString();
            return hours + (measure.isAnAngle() ? shown.replaceAll("[^NSEWO]", "") : " h");
        }
        return number(cell, number, false) + (number.signum() > 0 && shown.matches(".*[a-zA-Z].*") ? " " + shown : "");
    }

    /** Any other number, such as a year or 20190304, stays as it was typed, for its reader to refuse. */
    private static boolean isADateOrAnHour(double days) {
        return (days >= 0 && days <= 1) || (days >= DAY_OF_1970 && days < DAY_OF_2200);
    }

    private static String number(Cell cell, BigDecimal number, boolean underATime) {
        if (number.precision() - number.scale() > KEPT.getPrecision()) {
            return CellText.ROUNDED;
        }
        String format = LITERALS.matcher(requireNonNullElse(cell.getDataFormatString(), ""))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
        if (underATime ? isADateOrAnHour(number.doubleValue()) : format.matches(".*[dmyhs].*")) {
            String pattern = number.compareTo(BigDecimal.ONE) < 0
                    ? "HH:mm:ss"
                    : underATime || format.contains("h") ? "uuuu-MM-dd HH:mm:ss" : "uuuu-MM-dd";
            return cell.asDate().plusNanos(500_000_000).format(DateTimeFormatter.ofPattern(pattern, Locale.ROOT));
        }
        String digits = number.scale() > 300
                ? "0"
                : number.round(KEPT).stripTrailingZeros().toPlainString();
        // A format of zeros shows a code's leading ones.
        return format.matches("0+") && digits.matches("\\d+")
                ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits
                : digits;
    }
}
