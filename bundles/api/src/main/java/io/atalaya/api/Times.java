package io.atalaya.api;

import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times and periods as operators write them. */
public final class Times {
    private static final Pattern PERIOD = Pattern.compile("(\\d{1,6})([smhd])");
    private static final DateTimeFormatter ISO = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .appendPattern("uuuu-MM-dd['T'HH:mm[:ss[")
            .appendFraction(ChronoField.NANO_OF_SECOND, 1, 9, true)
            .appendPattern("]][XXX][X]]")
            .parseDefaulting(ChronoField.HOUR_OF_DAY, 0)
            .parseDefaulting(ChronoField.OFFSET_SECONDS, 0)
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    private Times() {}

    /** Reads an ISO 8601 date or time, which is UTC unless it carries an offset. */
    public static Instant instant(String what, String text) {
        try {
            return OffsetDateTime.parse(text.strip().replace(' ', 'T'), ISO).toInstant();
        } catch (DateTimeParseException e) {
            throw new BadValueException(
                    what, "%s '%s' is not a time such as 2026-03-15T10:37Z or 2026-03-15.".formatted(what, text), e);
        }
    }

    /** Reads a period such as {@code 30s}, {@code 10m}, {@code 2h} or {@code 1d}. */
    public static Duration period(String what, String text) {
        Matcher period = PERIOD.matcher(text.strip());
        if (!period.matches()) {
            throw new BadValueException(what, "%s '%s' is not a period such as 10m, 2h or 1d.".formatted(what, text));
        }
        ChronoUnit unit = switch (period.group(2)) {
            case "s" -> ChronoUnit.SECONDS;
            case "m" -> ChronoUnit.MINUTES;
            case "h" -> ChronoUnit.HOURS;
            default -> ChronoUnit.DAYS;
        };
        return Duration.of(Long.parseLong(period.group(1)), unit);
    }

    /** Writes a period in the largest unit that holds it exactly. */
    public static String format(Duration period) {
        long seconds = period.toSeconds();
        if (seconds == 0 || seconds % 60 != 0) {
            return seconds + "s";
        }
        if (seconds % 3600 != 0) {
            return period.toMinutes() + "m";
        }
        return seconds % 86_400 != 0 ? period.toHours() + "h" : period.toDays() + "d";
    }
}
