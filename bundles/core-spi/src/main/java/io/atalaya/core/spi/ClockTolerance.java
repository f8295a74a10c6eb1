package io.atalaya.core.spi;

import io.atalaya.api.config.Setting;
import java.time.Duration;

/** The one key of {@code etc/atalaya.watch.cfg} that the core reads, since it judges a fix's time when the report is accepted. */
public final class ClockTolerance {
    public static final Setting<Duration> AHEAD = Setting.number(
                    "clockAheadMinutes",
                    0,
                    10_080,
                    "clock-ahead: a fix dated further than this after the carrier took it. Such a fix is neither current nor forwarded.")
            .map(Duration::ofMinutes)
            .byDefault(5);

    private ClockTolerance() {}
}
