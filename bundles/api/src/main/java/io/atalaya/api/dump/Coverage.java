package io.atalaya.api.dump;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.atalaya.api.Bytes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * Dump completeness. Which of a query's records have come. Parts have no numbers and may come twice or out of order, so a dump is whole
 * when no record that the query calls for is missing between those that are there.
 */
public final class Coverage {
    /** A terminal records a fix this often (order 3.3.5.1.1.3). */
    public static final Duration RECORD_EVERY = Duration.ofMinutes(10);

    private static final int GAPS_NAMED = 5;

    private final DumpQuery query;
    private final Instant origin;
    private final BitSet minutes;

    /** A span with no records, between two that came or an end of the query. */
    public record Gap(Instant from, Instant to) {
        @Override
        public String toString() {
            return from + " to " + to;
        }
    }

    /** Takes up what {@link #toBytes} saved, or starts afresh from {@link Bytes#EMPTY}. */
    public Coverage(DumpQuery query, Bytes saved) {
        this.query = query;
        // The first record is the one nearest to the start, which may lie before it.
        origin = query.from().minus(RECORD_EVERY);
        minutes = BitSet.valueOf(saved.toArray());
    }

    public void add(Instant record) {
        if (!record.isBefore(origin) && !record.isAfter(query.to())) {
            minutes.set((int) Duration.between(origin, record).toMinutes());
        }
    }

    public int received() {
        return minutes.cardinality();
    }

    /** Returns how many records a terminal that was never off would send, give or take one. */
    public int expected() {
        return (int) Stream.iterate(query.from(), time -> !time.isAfter(query.to()), this::next)
                .count();
    }

    public List<Gap> gaps() {
        List<Gap> gaps = new ArrayList<>();
        Instant previous = null;
        for (int minute = minutes.nextSetBit(0); minute >= 0; minute = minutes.nextSetBit(minute + 1)) {
            Instant record = origin.plus(Duration.ofMinutes(minute));
            Instant overdue = previous == null ? next(query.from()) : next(next(previous));
            if (!record.isBefore(overdue)) {
                gaps.add(new Gap(requireNonNullElse(previous, query.from()), record));
            }
            previous = record;
        }
        if (previous == null || !next(previous).isAfter(query.to())) {
            gaps.add(new Gap(requireNonNullElse(previous, query.from()), query.to()));
        }
        return gaps;
    }

    /** Names the first few gaps in a sentence. */
    public String describeGaps() {
        List<Gap> gaps = gaps();
        String named = gaps.stream().limit(GAPS_NAMED).map(Gap::toString).collect(joining(", "));
        return "Missing: " + named
                + (gaps.size() > GAPS_NAMED ? " and " + (gaps.size() - GAPS_NAMED) + " more gaps." : ".");
    }

    public Bytes toBytes() {
        return Bytes.of(minutes.toByteArray());
    }

    /** Returns the first recording that lies at least a period after this one. */
    private Instant next(Instant record) {
        long period = Duration.between(record, query.every().after(record)).toMinutes();
        return record.plus(RECORD_EVERY.multipliedBy(Math.max(1, -Math.floorDiv(-period, RECORD_EVERY.toMinutes()))));
    }
}
