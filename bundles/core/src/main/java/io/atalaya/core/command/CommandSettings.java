package io.atalaya.core.command;

import io.atalaya.api.command.Instruction;
import io.atalaya.api.config.Setting;
import io.atalaya.api.config.Settings;
import io.atalaya.camel.runtime.BackOff;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** {@code etc/atalaya.commands.cfg}. */
record CommandSettings(
        Duration lifetime, Duration dumpLifetime, Duration dumpQuiet, BackOff retries, Duration inquireEvery) {
    private static final Setting<Duration> DEADLINE = Setting.seconds(
                    "deadlineSeconds",
                    "How long a command may take before it expires, unless it was given a deadline of its own.")
            .byDefault(3600);
    private static final Setting<Duration> DUMP_DEADLINE = Setting.seconds(
                    "dumpDeadlineSeconds",
                    "How long a dump may take before it expires, unless it was given a deadline of its own.")
            .byDefault(21_600);
    private static final Setting<Duration> DUMP_QUIET = Setting.seconds(
                    "dumpQuietSeconds",
                    "A dump that has begun ends with its gaps named when no new record has come for this long.")
            .byDefault(900);
    private static final Setting<Duration> RETRY = Setting.seconds(
                    "retrySeconds",
                    "The wait after a passing failure. It doubles with each attempt, up to longestRetrySeconds.")
            .byDefault(10);
    private static final Setting<Duration> LONGEST_RETRY = Setting.seconds(
                    "longestRetrySeconds", "The longest wait after a passing failure.")
            .byDefault(600);
    private static final Setting<Duration> INQUIRE = Setting.seconds(
                    "inquireSeconds",
                    "The longest wait before asking again whether a command was delivered, where the carrier can be asked.")
            .byDefault(60);

    static CommandSettings read(Settings settings) {
        return new CommandSettings(
                settings.get(DEADLINE),
                settings.get(DUMP_DEADLINE),
                settings.get(DUMP_QUIET),
                new BackOff(settings.get(RETRY), settings.get(LONGEST_RETRY)),
                settings.get(INQUIRE));
    }

    Duration lifetimeOf(Instruction instruction) {
        return instruction instanceof Instruction.Dump ? dumpLifetime : lifetime;
    }

    /** Soon at first, then ever less often. */
    Duration inquireAfter(Duration waited) {
        return Collections.min(List.of(waited.plusSeconds(1), inquireEvery));
    }
}
