package io.atalaya.itests.archive;

import static io.atalaya.itests.archive.Appliance.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.itests.Ports;
import io.atalaya.simulator.iridium.Samples;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The archive while libfaketime moves its date. Each test has terminals of its own, and leaves the clock right. */
class ClockIT {
    private static final Duration FAST = Duration.ofHours(3);
    private static final Duration SLOW = Duration.ofHours(-2);
    private static final AtomicInteger TERMINALS = new AtomicInteger();

    private static Appliance appliance;

    @BeforeAll
    static void start() throws Exception {
        appliance = new Appliance("clock").withOwnClock();
        appliance.configure(
                "atalaya.watch",
                Map.of("checkSeconds", 1, "backlogMinutes", 0, "usualIntervalMinutes", 15, "quietTerminals", 1000));
        appliance.start();
    }

    @AfterAll
    static void stop() {
        if (appliance != null) {
            appliance.close();
        }
    }

    @AfterEach
    void putTheClockRight() throws IOException {
        appliance.setClock(Duration.ZERO);
        report(addTerminal(), Instant.now());
    }

    @Test
    void aFastClockIsNamedAndBlamesNoTerminal() throws IOException {
        List<Integer> fleet = List.of(addTerminal(), addTerminal(), addTerminal());
        appliance.setClock(FAST);

        soon().pollInterval(Duration.ofSeconds(2)).until(() -> {
            for (int terminal : fleet) {
                report(terminal, Instant.now());
            }
            fleet.forEach(terminal -> assertThat(alerts(terminal)).isEmpty());
            return appliance.state("clock").equals("down");
        });

        assertThat(reason("clock")).startsWith("Our clock is 3h fast");
        assertThat(reason("watch")).contains("on hold while our clock is in doubt");
        soon().until(() -> appliance.shell().run("vms:alerts --open").contains("clock is down"));
    }

    @Test
    void theWatchOnSilenceGoesOnWhenAFastClockIsPutRight() throws IOException {
        appliance.setClock(FAST);
        report(addTerminal(), Instant.now());
        appliance.setClock(Duration.ZERO);

        int quiet = addTerminal();
        report(quiet, Instant.now().minus(Duration.ofHours(1)));

        soon().untilAsserted(() -> assertThat(alerts(quiet)).contains("overdue"));
        assertThat(appliance.state("clock")).isEqualTo("up");
    }

    @Test
    void underASlowClockASoundReportIsForwardedAndResent() throws Exception {
        int terminal = addTerminal();
        int port = Ports.free();
        try (OtherCentre centre = new OtherCentre(port, null)) {
            appliance.configure("atalaya.naf-clock", Map.of("recipient", "XNE", "url", "http://127.0.0.1:" + port));
            soon().until(() -> appliance.state("naf-clock").equals("up"));
            appliance.setClock(SLOW);

            Instant sent = Instant.now();
            report(terminal, sent);

            assertThat(appliance.shell().rows("vms:positions --terminal " + serial(terminal)))
                    .extracting(row -> row.get("clock").getAsString())
                    .containsExactly("ok");
            assertThat(reason("clock")).startsWith("Our clock is 2h slow");
            soon().until(() -> centre.received.size() == 1);
            assertThat(alerts(terminal)).isEmpty();

            // As release 1.1 stored it, which puts it at the time that our clock gave.
            appliance.alter(
                    "update position set clock = 'ahead', carried = received, effective = received where reporter = '"
                            + serial(terminal) + "'");
            appliance
                    .shell()
                    .run("vms:resend naf-clock --terminal %s --from %s --to %s"
                            .formatted(serial(terminal), sent.plus(SLOW).minusSeconds(60), sent));
            soon().until(() -> centre.received.size() == 2);
            appliance.shell().run("vms:part-remove naf-clock --yes");
        }
    }

    private static int addTerminal() {
        int number = TERMINALS.incrementAndGet();
        appliance
                .shell()
                .run(
                        "vms:terminal-add %s iridium --imei 300234%1$s --cir %d --cfr ESP%1$s --vessel RELOJ --set ircs=EA%2$04d"
                                .formatted(serial(number), number));
        return number;
    }

    private static String serial(int terminal) {
        return "018%06d".formatted(terminal);
    }

    private static void report(int terminal, Instant time) throws IOException {
        assertThat(appliance.iridium().deliver(Samples.report("300234" + serial(terminal), terminal, time)))
                .isTrue();
    }

    private static List<String> alerts(int terminal) {
        return appliance.http().get("/api/v1/alerts?terminal=" + serial(terminal)).items().stream()
                .map(alert -> alert.get("type").getAsString())
                .toList();
    }

    private static String reason(String part) {
        return appliance.status(part).get("reason").getAsString();
    }
}
