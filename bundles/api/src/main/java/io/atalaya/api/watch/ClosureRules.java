package io.atalaya.api.watch;

import io.atalaya.api.register.Gears;
import io.atalaya.api.register.Vessel;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * When a zone is in force, and for whom. A rule that is null or empty sets no limit.
 *
 * @param from a {@link LocalDate} or a {@link LocalDateTime}, in the timezone, or else an {@link java.time.OffsetDateTime}
 * @param until as {@code from}. A date includes all of that day, and a time is the first moment that is no longer covered
 * @param timezone null for UTC
 * @param gears codes and groups, as {@link Gears#find} words them
 * @param flags 3 letters each
 * @param exempt CFRs and call signs
 */
public record ClosureRules(
        @Nullable Temporal from,
        @Nullable Temporal until,
        List<Season> seasons,
        @Nullable ZoneId timezone,
        List<String> gears,
        List<String> flags,
        List<String> exempt) {
    /** Always in force, for every vessel. */
    public static final ClosureRules NONE =
            new ClosureRules(null, null, List.of(), null, List.of(), List.of(), List.of());

    /** The rules' names in files, options and listings. */
    public static final List<String> NAMES = List.of("from", "until", "season", "timezone", "gears", "flags", "exempt");

    /** The most years from one 29 February to the next. */
    private static final int LEAP_YEARS_APART = 8;

    /** Whether a zone concerns a vessel. What is not known of a vessel does not excuse it. */
    public enum Verdict {
        NOT_CONCERNED,
        CONCERNED,
        /** Concerned only because its gear is not known, or not exactly enough. */
        GEAR_UNKNOWN,
        FLAG_UNKNOWN,
        GEAR_AND_FLAG_UNKNOWN;

        public boolean concerned() {
            return this != NOT_CONCERNED;
        }

        public boolean gearUnknown() {
            return this == GEAR_UNKNOWN || this == GEAR_AND_FLAG_UNKNOWN;
        }

        public boolean flagUnknown() {
            return this == FLAG_UNKNOWN || this == GEAR_AND_FLAG_UNKNOWN;
        }
    }

    /** Reads rules as people write them, by their {@link #NAMES}. The value {@code none} sets no limit. */
    public static ClosureRules parse(Map<String, String> texts) {
        return new ClosureText(texts).rules();
    }

    /** Returns these rules with some replaced, each as {@link #parse} takes it. */
    public ClosureRules with(Map<String, String> changes) {
        Map<String, String> texts = texts();
        texts.putAll(changes);
        return changes.isEmpty() ? this : parse(texts);
    }

    /** Judges a vessel, as it was at the time of a fix. */
    public Verdict judge(Instant time, VesselFacts vessel) {
        String flag = vessel.flag();
        if (!inForceAt(time)
                || Stream.of(vessel.cfr(), vessel.callSign())
                        .anyMatch(code -> code != null && exempt.contains(Vessel.plainCode(code)))
                || (flag != null && !flags.isEmpty() && !flags.contains(flag))) {
            return Verdict.NOT_CONCERNED;
        }
        boolean flagUnknown = flag == null && !flags.isEmpty();
        Set<String> banned = gearCodes();
        List<Set<String>> carried = gears.isEmpty()
                ? List.of()
                : vessel.gears().stream().map(Gears::codes).toList();
        if (gears.isEmpty() || carried.stream().anyMatch(gear -> !gear.isEmpty() && banned.containsAll(gear))) {
            return flagUnknown ? Verdict.FLAG_UNKNOWN : Verdict.CONCERNED;
        }
        if (carried.isEmpty()
                || carried.stream().anyMatch(gear -> gear.isEmpty() || !Collections.disjoint(gear, banned))) {
            return flagUnknown ? Verdict.GEAR_AND_FLAG_UNKNOWN : Verdict.GEAR_UNKNOWN;
        }
        return Verdict.NOT_CONCERNED;
    }

    /** Returns every code that {@link #gears} stands for. */
    public SortedSet<String> gearCodes() {
        return gears.stream()
                .flatMap(gear -> Gears.codes(gear).stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    public boolean inForceAt(Instant time) {
        return start().filter(time::isBefore).isEmpty()
                && end().filter(end -> !time.isBefore(end)).isEmpty()
                && (seasons.isEmpty()
                        || seasons.stream().anyMatch(season -> season.includes(LocalDate.ofInstant(time, zone()))));
    }

    /** Returns the first moment of {@link #from}. */
    public Optional<Instant> start() {
        return Optional.ofNullable(from).map(this::instant);
    }

    /** Returns the first moment after {@link #until}. */
    public Optional<Instant> end() {
        return Optional.ofNullable(until).map(last -> instant(last instanceof LocalDate day ? day.plusDays(1) : last));
    }

    /** Returns when, after a time, it next comes into force or ceases to be. */
    public Optional<Instant> nextChange(Instant time) {
        int year = start().filter(time::isBefore).orElse(time).atZone(zone()).getYear();
        Stream<Instant> turns = IntStream.rangeClosed(year, year + LEAP_YEARS_APART)
                .boxed()
                .flatMap(each -> seasons.stream().flatMap(season -> season.turns(each)))
                .map(this::instant);
        return Stream.concat(turns, Stream.concat(start().stream(), end().stream()))
                .filter(time::isBefore)
                .sorted()
                .filter(turn -> inForceAt(turn) != inForceAt(time))
                .findFirst();
    }

    /** Returns {@code inForce}, and when it next {@code begins} and {@code ends}, if ever. */
    public Map<String, @Nullable Object> stateAt(Instant time) {
        boolean inForce = inForceAt(time);
        Optional<Instant> next = nextChange(time);
        Optional<Instant> afterThat = next.flatMap(this::nextChange);
        Map<String, @Nullable Object> state = new LinkedHashMap<>();
        state.put("inForce", inForce);
        state.put("begins", (inForce ? afterThat : next).map(Instant::toString).orElse(null));
        state.put("ends", (inForce ? next : afterThat).map(Instant::toString).orElse(null));
        return state;
    }

    /** Returns the rules that are set, as {@link #parse} reads them back. */
    public Map<String, String> texts() {
        Map<String, String> texts = new LinkedHashMap<>();
        fields().forEach((name, value) -> texts.put(
                name,
                value instanceof List<?> list
                        ? list.stream().map(Object::toString).collect(Collectors.joining(", "))
                        : value.toString()));
        return texts;
    }

    /** Returns the rules that are set, for JSON. */
    public Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("from", Objects.toString(from, ""));
        fields.put("until", Objects.toString(until, ""));
        fields.put("season", seasons.stream().map(Season::toString).collect(Collectors.joining(", ")));
        fields.put("timezone", Objects.toString(timezone, ""));
        fields.put("gears", gears);
        fields.put("flags", flags);
        fields.put("exempt", exempt);
        fields.values().removeAll(List.of("", List.of()));
        return fields;
    }

    private ZoneId zone() {
        return timezone == null ? ZoneOffset.UTC : timezone;
    }

    private Instant instant(Temporal written) {
        if (written instanceof LocalDate day) {
            return day.atStartOfDay(zone()).toInstant();
        }
        return written instanceof LocalDateTime local ? local.atZone(zone()).toInstant() : Instant.from(written);
    }
}
