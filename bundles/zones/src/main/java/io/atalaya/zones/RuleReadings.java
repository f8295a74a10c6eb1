package io.atalaya.zones;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.atalaya.api.watch.ClosureRules;
import io.atalaya.api.watch.Season;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Says how rules were read, in words that cannot be taken two ways. */
final class RuleReadings {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMMM", Locale.ENGLISH);
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH);
    private static final int CFR_LENGTH = 12;

    private RuleReadings() {}

    /** {@code given} are the texts that went into {@code rules}. */
    static List<String> of(Map<String, String> given, ClosureRules rules) {
        Map<String, String> set = rules.texts();
        return ClosureRules.NAMES.stream()
                .filter(given::containsKey)
                .map(rule -> "Read %s '%s' as %s"
                        .formatted(rule, given.get(rule), set.containsKey(rule) ? reading(rule, rules) : "not set"))
                .toList();
    }

    private static String reading(String rule, ClosureRules rules) {
        String timezone = Objects.toString(rules.timezone(), "UTC");
        return switch (rule) {
            case "from" -> limit(requireNonNull(rules.from()), "the start of ", timezone);
            case "until" -> limit(requireNonNull(rules.until()), "the end of ", timezone);
            case "season" ->
                "every year from "
                        + rules.seasons().stream().map(RuleReadings::season).collect(joining(" and from ")) + ", in "
                        + timezone;
            case "timezone" -> timezone;
            case "gears" -> String.join(", ", rules.gearCodes());
            case "flags" -> "only vessels of " + String.join(", ", rules.flags());
            default ->
                rules.exempt().stream()
                        .map(code -> (code.length() == CFR_LENGTH ? "CFR " : "call sign ") + code)
                        .collect(joining(", "));
        };
    }

    private static String limit(Temporal limit, String partOfTheDay, String timezone) {
        return limit instanceof LocalDate
                ? partOfTheDay + DATE.format(limit) + ", in " + timezone
                : "%s on %s, in %s"
                        .formatted(
                                LocalTime.from(limit),
                                DATE.format(limit),
                                limit instanceof OffsetDateTime ? "UTC" : timezone);
    }

    private static String season(Season season) {
        return DAY.format(season.first()) + " to " + DAY.format(season.last())
                + (season.last().equals(MonthDay.of(2, 28)) ? " (not the 29th)" : "");
    }
}
