package io.atalaya.itests.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.atalaya.api.Fix;
import io.atalaya.elb.RealTracks;
import io.atalaya.elb.Vector;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.qpid.protonj2.client.Receiver;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Other people's real messages and tracks, through the running archive. */
class RealDataIT {
    private static final double HALF_A_STEP_OF_DEGREES = 0.02 / 60 + 1e-6;

    private static Appliance appliance;

    @BeforeAll
    static void start() throws Exception {
        Vector.realFile("directip-captures.jsonl");
        appliance = SharedAppliance.take().start();
    }

    @AfterAll
    static void stop() {
        if (appliance != null) {
            appliance.close();
        }
    }

    @Test
    void realIridiumMessagesAreConfirmedShownExactlyAndQuarantined() throws IOException {
        List<Vector> captures = Vector.captures("directip-captures");
        assertThat(captures).hasSize(4);
        for (Vector capture : captures) {
            assertThat(appliance.iridium().deliver(capture.bytes())).isTrue();
            JsonObject frame = JsonParser.parseString(appliance.shell().run("vms:frames --json --limit 1"))
                    .getAsJsonObject();
            JsonObject header = frame.getAsJsonObject("header");
            JsonObject expected = capture.expect();
            Map.of(
                            "cdr",
                            "cdr",
                            "imei",
                            "imei",
                            "status",
                            "session_status",
                            "momsn",
                            "momsn",
                            "mtmsn",
                            "mtmsn",
                            "time",
                            "time_utc")
                    .forEach((ours, theirs) -> assertThat(header.get(ours).getAsString())
                            .isEqualTo(expected.get(theirs).getAsString()));
            if (expected.has("location")) {
                Map.of("networkLat", "lat", "networkLon", "lon", "networkRadiusKm", "cep_km")
                        .forEach((ours, theirs) -> assertThat(header.get(ours))
                                .isEqualTo(expected.getAsJsonObject("location").get(theirs)));
            }
            assertThat(frame.get("hex").getAsString()).isEqualTo(capture.text("hex"));
        }
        assertThat(appliance.shell().rows("vms:quarantine --reason unknown-terminal"))
                .hasSize(4);
    }

    @Test
    void realTracksComeBackFromTheShellAmqpAndMqtt() throws Exception {
        Map<String, Fix> sent = new HashMap<>();
        try (AmqpClient amqp = new AmqpClient(appliance);
                MqttSubscriber mqtt =
                        new MqttSubscriber(appliance, appliance.read("var/secrets/bus.password"), "vms/positions")) {
            Receiver subscription = amqp.subscribe("vms.positions");
            int boat = 0;
            for (List<Fix> track : Stream.concat(RealTracks.portuguese().stream(), Stream.of(RealTracks.adriatic()))
                    .toList()) {
                boat++;
                String serial = "01200000" + boat;
                String imei = "30023402000000" + boat;
                appliance.shell().run("vms:terminal-add %s iridium --imei %s --cir %d".formatted(serial, imei, boat));
                for (Fix fix : track) {
                    assertThat(appliance
                                    .iridium()
                                    .deliver(
                                            Samples.session(imei, fix.time(), Payloads.report(boat, 0x0B, fix, false))))
                            .isTrue();
                    sent.put(serial + fix.time(), fix);
                }
            }
            assertThat(boat).isEqualTo(6);
            assertThat(sent).hasSize(284 + 521);

            Appliance.soon().until(() -> mqtt.received.size() == sent.size());
            assertSame(appliance.shell().rows("vms:positions"), sent);
            assertSame(AmqpClient.take(subscription, sent.size()), sent);
            assertSame(mqtt.received, sent);
        }
    }

    private static void assertSame(Collection<JsonObject> positions, Map<String, Fix> sent) {
        Map<String, JsonObject> byKey = positions.stream()
                .collect(Collectors.toMap(
                        row -> row.get("terminal").getAsString()
                                + row.get("time").getAsString(),
                        row -> row));
        assertThat(byKey.keySet()).isEqualTo(sent.keySet());
        sent.forEach((key, fix) -> {
            JsonObject position = byKey.get(key);
            assertThat(position.get("lat").getAsDouble()).isCloseTo(fix.place().lat(), within(HALF_A_STEP_OF_DEGREES));
            assertThat(position.get("lon").getAsDouble()).isCloseTo(fix.place().lon(), within(HALF_A_STEP_OF_DEGREES));
            assertThat(position.get("speed").getAsDouble()).isCloseTo(fix.speed(), within(0.1 + 1e-9));
            assertThat(position.get("course").getAsInt()).isEqualTo(fix.course());
            assertThat(position.get("fishing").getAsBoolean()).isEqualTo(fix.fishing());
        });
    }
}
