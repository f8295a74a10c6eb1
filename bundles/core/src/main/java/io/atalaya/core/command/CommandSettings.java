package io.atalaya.core.command;

import io.atalaya.api.command.Instruction;
import io.atalaya.api.config.Settings;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** {@code etc/atalaya.commands.cfg}. */
record CommandSettings(
        Duration lifetime,
        Duration dumpLifetime,
        Duration dumpQuiet,
        Duration firstRetry,
        Duration longestRetry,
        Duration inquireEvery) {
    static CommandSettings read(Settings settings) {
        return new CommandSettings(
                settings.seconds("deadlineSeconds", 3600),
                settings.seconds("dumpDeadlineSeconds", 21_600),
                settings.seconds("dumpQuietSeconds", 900),
                settings.seconds("retrySeconds", 10),
                settings.seconds("longestRetrySeconds", 600),
                settings.seconds("inquireSeconds", 60));
    }

    Duration lifetimeOf(Instruction instruction) {
        return instruction instanceof Instruction.Dump ? dumpLifetime : lifetime;
    }

    /** Soon at first, then ever less often. */
    Duration inquireAfter(Duration waited) {
        return Collections.min(List.of(waited.plusSeconds(1), inquireEvery));
    }

    /** Doubles with each attempt. */
    Duration retryAfter(int attempts) {
        return Collections.min(List.of(
                firstRetry.multipliedBy(1L << Math.min(Math.max(attempts - 1, 0), 20)), longestRetry));
    }
}
