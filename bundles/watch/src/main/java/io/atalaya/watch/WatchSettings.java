package io.atalaya.watch;

import io.atalaya.api.config.Settings;
import io.atalaya.api.evidence.Position;
import io.atalaya.store.TerminalSchedule;
import java.time.Duration;
import java.util.function.BiFunction;

/** {@code etc/atalaya.watch.cfg}, where each is explained. */
public record WatchSettings(
        Duration checkEvery,
        Duration usualInterval,
        int missedIntervals,
        Duration silent,
        Duration late,
        Duration clockAhead,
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
        Duration healAfter) {
    private static final int A_WEEK_OF_MINUTES = 10_080;

    public static WatchSettings read(Settings settings) {
        BiFunction<String, Integer, Duration> minutes =
                (key, usual) -> Duration.ofMinutes(settings.number(key, usual, 0, A_WEEK_OF_MINUTES));
        return new WatchSettings(
                settings.seconds("checkSeconds", 30),
                Duration.ofMinutes(settings.number("usualIntervalMinutes", 120, 15, 1440)),
                settings.number("missedIntervals", 2, 1, 100),
                Duration.ofHours(settings.number("silentHours", 12, 1, 1000)),
                minutes.apply("lateMinutes", 10),
                minutes.apply("clockAheadMinutes", 5),
                minutes.apply("pollMinutes", 10),
                settings.number("movedMetres", 500, 1, 1_000_000),
                settings.number("maxKnots", 40, 1, 1000),
                settings.number("mismatchKm", 50, 1, 20_000),
                settings.number("quietTerminals", 5, 2, 1_000_000),
                minutes.apply("backlogMinutes", 10),
                settings.flag("pollOverdue", false),
                settings.flag("setZoneInterval", false),
                settings.number("dailyCommands", 100, 0, 1_000_000),
                settings.flag("healGaps", false),
                settings.number("dailyDumps", 20, 0, 1_000_000),
                minutes.apply("healAfterMinutes", 10));
    }

    Duration interval(TerminalSchedule terminal) {
        return terminal.interval() == null ? usualInterval : Duration.ofMinutes(terminal.interval());
    }

    /** Returns how long a terminal may be quiet before it has missed so many reports. */
    Duration allowance(TerminalSchedule terminal, int missed) {
        return interval(terminal).multipliedBy(missed).plus(late);
    }

    boolean isOnTime(Position position) {
        return !position.report().fix().time().isAfter(position.received().plus(clockAhead));
    }

    double metresWithin(Duration time) {
        return maxKnots * 1852.0 * time.abs().toSeconds() / 3600;
    }
}
