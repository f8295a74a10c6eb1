package io.atalaya.camel.runtime;

import java.time.Duration;

/** The waits between retries: {@code first}, then twice as long after each further failure, up to {@code longest}. */
public record BackOff(Duration first, Duration longest) {
    private static final int MOST_DOUBLINGS = 20;

    /** Returns the wait after so many failures in a row, counted from 1. */
    public Duration after(int failures) {
        Duration doubled = first.multipliedBy(1L << Math.min(Math.max(failures - 1, 0), MOST_DOUBLINGS));
        return doubled.compareTo(longest) < 0 ? doubled : longest;
    }
}
