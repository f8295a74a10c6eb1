package io.atalaya.core.command;

import io.atalaya.api.command.Instruction;
import io.atalaya.api.config.Settings;
import io.atalaya.camel.runtime.BackOff;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** {@code etc/atalaya.commands.cfg}. */
record CommandSettings(
        Duration lifetime, Duration dumpLifetime, Duration dumpQuiet, BackOff retries, Duration inquireEvery) {
    static CommandSettings read(Settings settings) {
        return new CommandSettings(
                settings.seconds("deadlineSeconds", 3600),
                settings.seconds("dumpDeadlineSeconds", 21_600),
                settings.seconds("dumpQuietSeconds", 900),
                new BackOff(settings.seconds("retrySeconds", 10), settings.seconds("longestRetrySeconds", 600)),
                settings.seconds("inquireSeconds", 60));
    }

    Duration lifetimeOf(Instruction instruction) {
        return instruction instanceof Instruction.Dump ? dumpLifetime : lifetime;
    }

    /** Soon at first, then ever less often. */
    Duration inquireAfter(Duration waited) {
        return Collections.min(List.of(waited.plusSeconds(1), inquireEvery));
    }
}
