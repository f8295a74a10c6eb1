package io.atalaya.watch.rules;

import io.atalaya.api.Numbers;
import io.atalaya.api.config.Settings;
import io.atalaya.api.evidence.Position;
import io.atalaya.store.LastHeard;
import java.time.Duration;
import java.util.function.BiFunction;

/** {@code etc/atalaya.watch.cfg}, where each is explained. */
public record WatchSettings(
        Duration checkEvery,
        Duration usualInterval,
        int missedIntervals,
        Duration silent,
        Duration late,
        Duration portSilent,
        int nearPortMiles,
        Duration frozen,
        int mismatchedFrames,
        Duration poll,
        int movedMetres,
        int maxKnots,
        int mismatchKm,
        int quietTerminals,
        Duration backlog,
        boolean pollOverdue,
        boolean setZoneInterval,
        int dailyCommands,
        boolean healGaps,
        int dailyDumps,
        Duration healAfter,
        Duration manual) {
    static final double METRES_PER_MILE = 1852;

    /** Times are whole minutes, or on some terminals even ones. */
    private static final Duration TIME_STEP = Duration.ofMinutes(2);

    private static final double FIX_ERROR_METRES = 200;
    private static final int A_WEEK_OF_MINUTES = 10_080;

    public static WatchSettings read(Settings settings) {
        BiFunction<String, Integer, Duration> minutes =
                (key, usual) -> Duration.ofMinutes(settings.number(key, usual, 0, A_WEEK_OF_MINUTES));
        // The core applies it when a report is accepted. It is read here so that a bad value is named.
        settings.number("clockAheadMinutes", 5, 0, A_WEEK_OF_MINUTES);
        return new WatchSettings(
                settings.seconds("checkSeconds", 30),
                Duration.ofMinutes(settings.number("usualIntervalMinutes", 120, 15, 1440)),
                settings.number("missedIntervals", 2, 1, 100),
                Duration.ofHours(settings.number("silentHours", 12, 1, 1000)),
                minutes.apply("lateMinutes", 10),
                Duration.ofHours(settings.number("portSilentHours", 72, 1, 10_000)),
                settings.number("nearPortMiles", 5, 0, 100),
                Duration.ofMinutes(settings.number("frozenMinutes", 120, 15, 1440)),
                settings.number("mismatchedFrames", 3, 1, 1_000_000),
                minutes.apply("pollMinutes", 10),
                settings.number("movedMetres", 500, 1, 1_000_000),
                settings.number("maxKnots", 40, 1, 1000),
                settings.number("mismatchKm", 50, 1, 20_000),
                settings.number("quietTerminals", 5, 2, 1_000_000),
                Duration.ofSeconds(Math.round(60
                        * Numbers.decimal(
                                "backlogMinutes", settings.text("backlogMinutes", "10"), 0, A_WEEK_OF_MINUTES))),
                settings.flag("pollOverdue", false),
                settings.flag("setZoneInterval", false),
                settings.number("dailyCommands", 100, 0, 1_000_000),
                settings.flag("healGaps", false),
                settings.number("dailyDumps", 20, 0, 1_000_000),
                minutes.apply("healAfterMinutes", 10),
                Duration.ofHours(settings.number("manualReportHours", 4, 1, 1000)));
    }

    public Duration interval(LastHeard terminal) {
        return terminal.interval() == null ? usualInterval : Duration.ofMinutes(terminal.interval());
    }

    /** Returns how long after a report the next may come. */
    public Duration untilDue(LastHeard terminal) {
        return interval(terminal).plus(late);
    }

    /** Returns how long a terminal may be quiet before it is overdue. */
    public Duration untilOverdue(LastHeard terminal) {
        return interval(terminal).multipliedBy(missedIntervals).plus(late);
    }

    /** Returns the furthest that a vessel can sail in a time. */
    double metresWithin(Duration time) {
        return maxKnots * METRES_PER_MILE * time.abs().toSeconds() / 3600;
    }

    /** Returns the furthest apart that two true fixes of one vessel can lie. */
    double metresBetween(Position one, Position other) {
        return FIX_ERROR_METRES
                + metresWithin(Fixes.timeBetween(one, other).abs().plus(TIME_STEP));
    }
}
