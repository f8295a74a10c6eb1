package io.atalaya.api.dump;

import static java.time.ZoneOffset.UTC;
import static java.util.stream.Collectors.joining;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Times;
import io.atalaya.api.Words;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A request for a terminal's memory. It may be one that the order forbids, since a terminal echoes those too. */
public record DumpQuery(Instant from, Instant to, DumpPeriod every, Set<DumpField> fields) {
    public DumpQuery {
        fields = Set.copyOf(fields);
    }

    /** Reads a query as an operator gives it; {@code fields} is {@code all}, or names separated by commas. */
    public static DumpQuery parse(String from, String to, String every, String fields) {
        return new DumpQuery(
                Times.instant("from", from).truncatedTo(ChronoUnit.MINUTES),
                Times.end("to", to).truncatedTo(ChronoUnit.MINUTES),
                DumpPeriod.parse("every", every),
                parseFields(fields));
    }

    public static Set<DumpField> parseFields(String fields) {
        return fields.equals("all")
                ? EnumSet.allOf(DumpField.class)
                : Arrays.stream(fields.split(",", -1))
                        .map(name -> Words.parse(DumpField.class, "field", name.strip()))
                        .collect(Collectors.toSet());
    }

    /** Returns it ending no later than the last record that a terminal is sure to have. */
    public DumpQuery recordedBy(Instant now) {
        Instant recorded = now.minus(Coverage.RECORD_EVERY).truncatedTo(ChronoUnit.MINUTES);
        if (!to.isAfter(recorded)) {
            return this;
        }
        DumpQuery cut = new DumpQuery(from, recorded, every, fields);
        if (cut.brokenRule().isPresent()) {
            throw new RefusedException(
                    "Cannot ask for %s: the terminal is sure to have records only up to %s.".formatted(this, recorded));
        }
        return cut;
    }

    /** Asking for all of today means today so far. Any other range is left for the terminal to judge. */
    public DumpQuery withTodaySoFar(Instant now) {
        return to.equals(now.truncatedTo(ChronoUnit.DAYS)
                        .plus(Duration.ofDays(1))
                        .minusSeconds(60))
                ? recordedBy(now)
                : this;
    }

    /** Refuses a query that no terminal could answer. */
    public void requireValid() {
        Optional<DumpError.Rule> broken = brokenRule();
        if (broken.isPresent()) {
            throw new RefusedException(
                    "Cannot ask for %s: %s.".formatted(this, broken.get().demand()));
        }
        if (from.isBefore(Instant.EPOCH)
                || to.atOffset(UTC).getYear() > 4095
                || Duration.between(from, to).toDays() > 366) {
            throw new RefusedException(
                    "Cannot ask for %s: a terminal remembers only its last six months.".formatted(this));
        }
    }

    /** A part repeats the query, or gives the range of the records that it holds, which the first may take beyond the query's. */
    public boolean isAnsweredBy(DumpQuery part) {
        boolean within = !part.from.isBefore(from.minus(Coverage.RECORD_EVERY)) && !part.to.isAfter(to);
        boolean startsEarlier = part.from.isBefore(from) && part.to.isAfter(from) && !part.to.isAfter(to);
        return part.every.equals(every)
                && part.fields.equals(fields)
                && (within || startsEarlier || part.from.equals(part.to));
    }

    public boolean covers(Instant time) {
        return !time.isBefore(from) && !time.isAfter(to);
    }

    /** Returns the first rule of order 3.3.5.1.1.8 that this query breaks, whatever the memory holds. */
    public Optional<DumpError.Rule> brokenRule() {
        if (!from.isBefore(to)) {
            return Optional.of(DumpError.Rule.RANGE);
        }
        if (every.after(from).isAfter(to)) {
            return Optional.of(DumpError.Rule.PERIOD);
        }
        return fields.isEmpty() ? Optional.of(DumpError.Rule.FIELDS) : Optional.empty();
    }

    @Override
    public String toString() {
        String names = fields.stream().sorted().map(Words::of).collect(joining(", "));
        return "%s to %s every %s (%s)"
                .formatted(
                        from,
                        to,
                        every,
                        fields.size() == DumpField.values().length
                                ? "all fields"
                                : fields.isEmpty() ? "no fields" : names);
    }
}
