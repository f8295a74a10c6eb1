package io.atalaya.core;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/**
 * Tells a fast clock from a backlog, by frames that all seem late. A backlog's lag shrinks as it drains, or is scattered. Under a fast
 * clock the carriers' times advance in step with ours, and the lag stays as it is.
 */
final class SteadyLag {
    private static final Duration LEAST_SPAN = Duration.ofSeconds(20);
    /** Lags count as the same if they differ by this part of the time that they span, and no more than a prompt frame's may. */
    private static final int SPAN_TO_SPREAD = 4;
    /** With these two, the samples of a busy link still span half a minute. */
    private static final int KEPT = 128;

    private static final int PER_SECOND = 4;

    private record Sample(String terminal, long nanos, Duration lag) {}

    private final Deque<Sample> samples = new ArrayDeque<>();

    /** Takes a late frame, and returns the least lag if most of the recent frames share it. */
    Optional<Duration> add(String terminal, long nanos, Duration lag) {
        List<String> justNow = samples.stream()
                .limit(PER_SECOND)
                .filter(sample -> nanos - sample.nanos() < TimeUnit.SECONDS.toNanos(1))
                .map(Sample::terminal)
                .toList();
        if (justNow.size() == PER_SECOND || justNow.contains(terminal)) {
            return Optional.empty();
        }
        samples.addFirst(new Sample(terminal, nanos, lag));
        if (samples.size() > KEPT) {
            samples.removeLast();
        }
        List<Sample> byLag =
                samples.stream().sorted(Comparator.comparing(Sample::lag)).toList();
        return IntStream.rangeClosed(byLag.size() / 2 + 1, byLag.size())
                        .anyMatch(count -> isSteady(byLag.subList(0, count)))
                ? Optional.of(byLag.get(0).lag())
                : Optional.empty();
    }

    void clear() {
        samples.clear();
    }

    private static boolean isSteady(List<Sample> byLag) {
        Duration spread = byLag.get(byLag.size() - 1).lag().minus(byLag.get(0).lag());
        if (spread.compareTo(CarrierClocks.PROMPT) > 0) {
            return false;
        }
        LongSummaryStatistics arrivals = byLag.stream().mapToLong(Sample::nanos).summaryStatistics();
        Duration span = Duration.ofNanos(arrivals.getMax() - arrivals.getMin());
        return span.compareTo(LEAST_SPAN) >= 0
                && spread.compareTo(span.dividedBy(SPAN_TO_SPREAD)) <= 0
                && byLag.stream().map(Sample::terminal).distinct().count() >= CarrierClocks.WITNESSES;
    }
}
