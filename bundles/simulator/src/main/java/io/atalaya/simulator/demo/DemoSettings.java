package io.atalaya.simulator.demo;

import io.atalaya.api.config.Settings;
import java.time.Duration;

/** {@code etc/atalaya.simulator.cfg}. The simulator talks to loopback only. */
record DemoSettings(
        int vessels, int directIpPort, int mtPort, int lesPort, int serialPort, Duration history, boolean troubles) {
    static DemoSettings read(Settings settings) {
        return new DemoSettings(
                settings.number("vessels", 20, 0, 10_000),
                settings.port("directIpPort", 10800),
                settings.port("mtPort", 10801),
                settings.port("lesPort", 10802),
                settings.port("serialPort", 10803),
                Duration.ofHours(settings.number("historyHours", 12, 0, 720)),
                settings.flag("troubles", false));
    }
}
