package io.atalaya.api;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers that people typed. */
public final class Numbers {
    private static final Pattern WHOLE = Pattern.compile("(\\d{1,18})([.,]0{1,2})?");
    private static final Pattern SCIENTIFIC = Pattern.compile("\\d([.,]\\d+)?[eE]\\+?\\d+");

    private Numbers() {}

    /** Reads a whole number within bounds; {@code what} names the value in a refusal. */
    public static long whole(String what, String text, long min, long max) {
        Matcher number = WHOLE.matcher(unrounded(what, text));
        if (number.matches()) {
            long value = Long.parseLong(number.group(1));
            if (value >= min && value <= max) {
                return value;
            }
        }
        throw new BadValueException(
                what, "%s '%s' is not a whole number from %d to %d.".formatted(what, text, min, max));
    }

    /** Reads a number within bounds, with a decimal point or a decimal comma. */
    public static double decimal(String what, String text, double min, double max) {
        double value = text.matches("[+-]?(\\d{1,9}([.,]\\d*)?|[.,]\\d+)")
                ? Double.parseDouble(text.replace(',', '.'))
                : Double.NaN;
        if (!(value >= min && value <= max)) {
            throw new BadValueException(
                    what,
                    "%s '%s' is not a number from %d to %d.".formatted(what, text, Math.round(min), Math.round(max)));
        }
        return value;
    }

    /** Reads an identifier of exactly so many digits. */
    public static String digits(String what, String text, int count) {
        Matcher number = WHOLE.matcher(unrounded(what, text));
        if (!number.matches() || number.group(1).length() != count) {
            throw new BadValueException(what, "%s '%s' is not %d digits.".formatted(what, text, count));
        }
        return number.group(1);
    }

    private static String unrounded(String what, String text) {
        if (SCIENTIFIC.matcher(text).matches()) {
            throw new BadValueException(
                    what,
                    "%s '%s' was rounded by a spreadsheet; format the column as text and enter it again."
                            .formatted(what, text));
        }
        return text;
    }
}
