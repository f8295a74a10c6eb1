package io.atalaya.itests.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.itests.Ports;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Recipients of the running archive. Each test has a recipient, a zone and a vessel of its own. */
class ForwardingIT {
    private static final AtomicInteger NUMBERS = new AtomicInteger();

    private static Appliance appliance;

    private final int number = NUMBERS.incrementAndGet();
    private final int port = Ports.free();
    private final String imei = "30023407000000" + number;
    private final String serial = "01700000" + number;
    private final String zone = "Zona " + number;

    @BeforeAll
    static void start() throws Exception {
        appliance = SharedAppliance.take().start();
    }

    @AfterAll
    static void stop() {
        appliance.close();
    }

    @BeforeEach
    void vesselAndZone() throws IOException {
        Calendar.awaitRoomInTheYear();
        String circle =
                "{\"properties\":{\"name\":\"%s\",\"radius\":20000},\"geometry\":{\"type\":\"Point\",\"coordinates\":[-20,%d]}}"
                        .formatted(zone, number);
        appliance
                .shell()
                .run(
                        "vms:terminal-add %s iridium --imei %s --cir %d --cfr ESP00000000%3$d --vessel PEÑA --set ircs=EA000%3$d; vms:zone-import %s"
                                .formatted(serial, imei, number, appliance.file("zone.json", circle)));
    }

    @Test
    void aRecipientWithAZoneGetsEntryPositionsAndExitButNoFalseCrossing() throws IOException {
        try (OtherCentre centre = new OtherCentre(port, null)) {
            recipient("naf-zoned", Map.of("url", "http://127.0.0.1:" + port + "/naf?m={message}"));
            report(1, false);
            report(3, true);
            report(2, false);
            appliance
                    .shell()
                    .run("vms:position-add %s --time 2026-03-01T04:00 --lat %d --lon -20".formatted(serial, number));
            report(5, true);
            report(6, false);
            report(7, false);
            Appliance.soon().until(() -> centre.received.size() == 4);
            assertThat(centre.fields("RN", "TM", "TI"))
                    .containsExactly("1 ENT 0300", "2 MAN 0400", "3 POS 0500", "4 EXI 0600");
            assertThat(centre.received.get(0)).contains("//NA/PEÑA//", "//LT/+0" + number + ".000//");

            assertThat(appliance.shell().run("vms:resend naf-zoned --from 2026-03-01T04:30 --to 2026-03-01T09:00"))
                    .isEqualTo("Queued 2 messages for naf-zoned.");
            Appliance.soon().until(() -> centre.received.size() == 6);
            assertThat(centre.fields("RN", "TM", "TI")).endsWith("5 POS 0500", "6 EXI 0600");

            appliance.shell().run("vms:resend naf-zoned --from 2026-03-01T06:00 --to 2026-03-01T06:00");
            Appliance.soon().until(() -> centre.received.size() == 7);
            assertThat(centre.fields("RN", "TM", "TI")).endsWith("7 EXI 0600");
        }
    }

    @Test
    void aRecipientThatTakesNoCrossingsGetsThemAsPositionsInItsOwnCharset() throws IOException {
        try (OtherCentre centre = new OtherCentre(port, null)) {
            recipient(
                    "naf-plain",
                    Map.of(
                            "url",
                            "http://127.0.0.1:" + port + "/?m={message}",
                            "crossingsAsPositions",
                            true,
                            "charset",
                            "UTF-8"));
            report(1, true);
            report(2, false);

            Appliance.soon().until(() -> centre.received.size() == 2);
            assertThat(centre.fields("TM", "LG")).containsExactly("POS -020.000", "POS -021.000");
            assertThat(new String(centre.received.get(0).getBytes(ISO_8859_1), UTF_8))
                    .contains("//NA/PEÑA//");
        }
    }

    @Test
    void whatCanNeverGoIsParkedAndTheRestGoOn() throws IOException {
        try (OtherCentre centre = new OtherCentre(port, null)) {
            Queue<String> answers = new ArrayDeque<>(List.of(
                    "503 ",
                    "201 //SR//TM/RET//RS/NAK//RE/104//RN/1//ER//",
                    "200 ",
                    "201 //SR//TM/RET//RS/ACK//RN/3//ER//",
                    "201 ",
                    "201 ",
                    "201 "));
            centre.answer = message -> answers.remove();
            recipient("naf-picky", Map.of("url", "http://127.0.0.1:" + port, "acceptedStatuses", 201));
            IntStream.rangeClosed(1, 3).forEach(hour -> report(hour, true));
            Appliance.soon().until(() -> centre.received.size() == 4);
            appliance.shell().run("vms:terminal-edit " + serial + " --clear ircs --since 2026-03-01T03:30Z");
            report(4, true);
            Appliance.soon().until(() -> appliance.count("naf-picky", "parked") == 3);

            assertThat(centre.fields("RN")).containsExactly("1", "1", "2", "3");
            assertThat(centre.received.get(1)).isEqualTo(centre.received.get(0));
            assertThat(appliance.shell().run("vms:forwarded naf-picky --state parked"))
                    .contains("NAK, error 104 (field missing)", "HTTP 200", "has no call sign");
            appliance
                    .shell()
                    .run("vms:terminal-edit " + serial
                            + " --set ircs=EA9999 --since 2026-03-01T03:30Z; vms:resend naf-picky --parked");
            Appliance.soon().until(() -> centre.received.size() == 7);
            assertThat(centre.fields("RN", "TI")).endsWith("4 0100", "5 0200", "6 0400");
        }
    }

    @Test
    void aMessageIsParkedByHandAndADeletedRecipientIsForgotten() throws IOException {
        try (OtherCentre centre = new OtherCentre(port, null)) {
            centre.answer = message -> message.contains("//TI/0100//") ? "503 " : "200 ";
            recipient("naf-gone", Map.of("url", "http://127.0.0.1:" + port));
            report(1, true);
            report(2, true);
            Appliance.soon().until(() -> appliance.count("naf-gone", "waiting") == 2);
            assertThat(appliance.http().get("/metrics").text()).contains("atalaya_oldest_seconds{part=\"naf-gone\"}");

            String stuck = appliance
                    .shell()
                    .rows("vms:forwarded naf-gone")
                    .get(0)
                    .get("id")
                    .getAsString();
            appliance.shell().run("vms:park naf-gone " + stuck);
            Appliance.soon().until(() -> centre.fields("TI").contains("0200"));
            assertThat(appliance.shell().refusal("vms:park naf-gone " + stuck))
                    .contains("has no message " + stuck + " that waits");

            Path file = appliance.home.resolve("etc/atalaya.naf-gone.cfg");
            Files.delete(file);
            Appliance.soon().until(() -> appliance.state("naf-gone").equals("absent"));
            Appliance.soon().until(() -> {
                // Karaf deletes the file of a deleted configuration a moment later, even if it is a new one.
                if (Files.notExists(file)) {
                    appliance.configure(
                            "atalaya.naf-gone", Map.of("recipient", "XNE", "url", "http://127.0.0.1:1", "zonse", zone));
                }
                return appliance.status("naf-gone").toString().matches(".*zonse is not a setting.*Not started.*");
            });
            Files.delete(file);
        }
    }

    @Test
    void aRecipientThatIsDownAcrossARestartGetsEverythingInOrderAndDelaysNobody() throws IOException {
        recipient("naf-absent", Map.of("url", "http://127.0.0.1:" + port));
        recipient("flux-spool", Map.of("folder", "spool"));
        IntStream.range(0, 12).forEach(hour -> report(hour, true));
        Appliance.soon().until(() -> appliance.count("flux-spool", "sent") == 12);
        assertThat(appliance.shell().run("vms:recipients")).containsPattern("naf-absent +down .*Connection refused");
        appliance.kill();
        appliance.start();
        IntStream.range(12, 24).forEach(hour -> report(hour, true));

        try (OtherCentre centre = new OtherCentre(port, null)) {
            Appliance.soon().until(() -> centre.received.size() == 24);
            assertThat(centre.fields("RN", "TI"))
                    .isEqualTo(IntStream.range(0, 24)
                            .mapToObj(hour -> "%d %02d00".formatted(hour + 1, hour))
                            .toList());
        }
        Appliance.soon()
                .until(() -> appliance
                                .home
                                .resolve("spool")
                                .toFile()
                                .list((folder, name) -> name.matches("\\d{12}-XNE-.*\\.xml"))
                                .length
                        == 24);
    }

    @Test
    void positionsWaitInOrderForAZoneThatIsMissing() throws IOException {
        try (OtherCentre centre = new OtherCentre(port, null)) {
            recipient("naf-patient", Map.of("url", "http://127.0.0.1:" + port));
            appliance.shell().run("vms:zone-remove '" + zone + "'");
            IntStream.range(0, 10).forEach(hour -> report(hour, true));
            Appliance.soon().until(() -> appliance.count("bus", "waiting") == 0);

            appliance.shell().run("vms:zone-import zone.json");

            Appliance.soon().until(() -> centre.received.size() == 10);
            assertThat(centre.fields("TI"))
                    .isEqualTo(
                            IntStream.range(0, 10).mapToObj("%02d00"::formatted).toList());
        }
    }

    @Test
    void httpsVerifiesTheHostAndPresentsOurCertificate() throws Exception {
        Certificates ours = Certificates.make(appliance.home, "ours", "dns:ours.invalid");
        Certificates theirs = Certificates.make(appliance.home, "theirs", "dns:localhost");
        try (OtherCentre centre = new OtherCentre(port, theirs.trusting(ours))) {
            recipient(
                    "flux-secure",
                    Map.of(
                            "url",
                            "https://127.0.0.1:" + port,
                            "trustStore",
                            theirs.pem(),
                            "keyStore",
                            ours.keyStore(),
                            "keyStorePassword",
                            Certificates.PASSWORD));
            report(1, true);
            Appliance.soon()
                    .until(() -> appliance
                            .status("flux-secure")
                            .toString()
                            .contains("No subject alternative names matching IP address"));
            assertThat(centre.received).isEmpty();

            appliance.configure("atalaya.flux-secure", Map.of("url", "https://localhost:" + port));
            Appliance.soon().until(() -> centre.received.size() == 1);
            assertThat(centre.received.get(0)).contains(">ENTRY<");
        }
    }

    private void recipient(String name, Map<String, ?> settings) throws IOException {
        Map<String, Object> all =
                new HashMap<>(Map.of("recipient", "XNE", "zones", zone, "retrySeconds", 1, "longestRetrySeconds", 1));
        all.putAll(settings);
        appliance.configure("atalaya." + name, all);
        Appliance.soon().until(() -> appliance.state(name).equals("up"));
    }

    private void report(int hour, boolean inside) {
        Fix fix = new Fix(
                Instant.parse("2026-03-01T00:00:00Z").plus(Duration.ofHours(hour)),
                new Place(number, inside ? -20 : -21),
                8.4,
                270,
                false);
        try {
            assertThat(appliance
                            .iridium()
                            .deliver(Samples.session(imei, fix.time(), Payloads.report(number, 0x0B, fix, false))))
                    .isTrue();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
