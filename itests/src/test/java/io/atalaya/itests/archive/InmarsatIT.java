package io.atalaya.itests.archive;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import io.atalaya.api.Bytes;
import io.atalaya.elb.Vector;
import io.atalaya.simulator.inmarsat.Records;
import io.atalaya.simulator.inmarsat.Station;
import io.atalaya.simulator.iridium.Samples;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A station's records, through the running archive. */
class InmarsatIT {

    private static Appliance appliance;
    private static Station station;

    @BeforeAll
    static void start() throws Exception {
        station = Traffic.station();
        appliance = SharedAppliance.take();
        Traffic.connect(appliance, station);
        appliance.start();
    }

    @AfterAll
    static void stop() throws IOException {
        appliance.close();
        station.close();
    }

    @Test
    void realCapturesGiveTheirExactValues() throws IOException {
        List<Vector> captures = Vector.captures("les-captures");
        registerSenders(captures.stream().map(Vector::bytes));
        captures.forEach(capture -> station.file(1, 1).add(capture.bytes()));
        Appliance.soon().until(() -> station.file(1, 1).isEmpty());

        Map<String, JsonObject> frames = appliance.shell().rows("vms:frames").stream()
                .collect(Collectors.toMap(frame -> frame.get("hex").getAsString(), frame -> frame));
        List<JsonObject> positions = appliance.shell().rows("vms:positions");
        int reports = 0;
        for (Vector capture : captures) {
            JsonObject expected = capture.expect();
            JsonObject frame = frames.get(capture.text("hex"));
            JsonObject header = frame.getAsJsonObject("header");
            assertThat(frame.get("outcome").getAsString()).isEqualTo("accepted");
            Map.of("reference", "ref", "stored", "stored", "dnid", "dnid", "member", "member")
                    .forEach((ours, theirs) -> assertThat(header.get(ours)).isEqualTo(expected.get(theirs)));
            assertThat(header.get("station").getAsInt())
                    .isEqualTo(expected.get("ocean").getAsInt() * 100
                            + expected.get("les").getAsInt());
            if (expected.has("acknowledgement")) {
                assertThat(positions)
                        .noneMatch(position -> position.get("frame").equals(frame.get("frame")));
            } else {
                reports++;
                assertThat(positions)
                        .filteredOn(position -> position.get("terminal").equals(frame.get("terminal")))
                        .anySatisfy(position -> assertSame(position, expected));
            }
        }
        assertThat(List.of(reports, captures.size() - reports)).containsExactly(57, 9);
    }

    @Test
    void realDamagedStreamsYieldEveryIntactRecordAndNoOther() throws IOException {
        List<Vector> streams = Vector.captures("les-damaged-streams");
        Set<String> intact = streams.stream()
                .flatMap(stream -> stream.row().getAsJsonArray("intact").asList().stream())
                .map(JsonElement::getAsString)
                .collect(Collectors.toSet());
        registerSenders(intact.stream().map(Bytes::fromHex));
        Set<String> before = accepted();
        int logins = station.loginAttempts();
        streams.forEach(stream -> station.answerNextDownloadWith(stream.bytes()));
        Appliance.soon().until(() -> station.loginAttempts() > logins + streams.size());

        assertThat(accepted())
                .isEqualTo(Stream.concat(before.stream(), intact.stream()).collect(Collectors.toSet()));
        System.out.println("Intact: " + intact.size() + ", damaged: "
                + appliance.shell().rows("vms:quarantine").size());
        assertThat(appliance.shell().rows("vms:quarantine"))
                .isNotEmpty()
                .allMatch(frame -> frame.get("reason").getAsString().equals("malformed"));
    }

    @Test
    void withTheGatewayKilledInADownloadNothingIsLostOrDuplicated() throws IOException {
        appliance.shell().run("vms:terminal-add 029999999 inmarsat --imn 429999999 --dnid 1 --member 1 --ocean AOR-E");
        List<Instant> times = Stream.iterate(Instant.parse("2026-01-01T00:00:00Z"), time -> time.plusSeconds(900))
                .limit(120)
                .toList();
        times.forEach(time ->
                station.file(1, 1).add(Records.report(7, 1, time, 1, 1, Records.position(0x0B, Samples.fix(time)))));
        Appliance.soon()
                .pollInterval(Duration.ofMillis(1))
                .until(() -> station.file(1, 1).size() < 80);
        appliance.kill();
        assertThat(station.file(1, 1)).isNotEmpty();
        appliance.start();
        Appliance.soon().until(() -> station.file(1, 1).isEmpty());

        assertThat(appliance.shell().rows("vms:positions --terminal 429999999"))
                .map(position -> Instant.parse(position.get("time").getAsString()))
                .isEqualTo(times);
        assertThat(appliance.read("data/log/karaf.log") + appliance.shell().run("vms:status; vms:routes"))
                .doesNotContain(Traffic.STATION_PASSWORD);
    }

    private static void assertSame(JsonObject position, JsonObject expected) {
        Stream.of("lat", "lon")
                .forEach(axis -> assertThat(position.get(axis).getAsDouble())
                        .isCloseTo(expected.get(axis).getAsDouble(), within(1e-6)));
        Stream.of("code", "speed", "course")
                .forEach(field -> assertThat(position.get(field))
                        .isEqualTo(expected.has(field) ? expected.get(field) : JsonNull.INSTANCE));
        OffsetDateTime time = OffsetDateTime.parse(position.get("time").getAsString());
        assertThat(List.of(time.getDayOfMonth(), time.getHour(), time.getMinute()))
                .isEqualTo(Stream.of("day", "hour", "minute")
                        .map(field -> expected.get(field).getAsInt())
                        .toList());
        assertThat(position.get("fishing").isJsonNull()).isTrue();
    }

    private static Set<String> accepted() {
        return appliance.shell().rows("vms:frames").stream()
                .filter(frame -> frame.get("reason").isJsonNull())
                .map(frame -> frame.get("hex").getAsString())
                .collect(Collectors.toSet());
    }

    private static void registerSenders(Stream<Bytes> reports) throws IOException {
        String rows = reports.map(report -> "0%1$05d%2$03d,inmarsat,4%1$05d%2$03d,%1$d,%2$d,thrane\n"
                        .formatted(report.at(18) | (report.at(19) << 8), report.at(20)))
                .distinct()
                .collect(joining());
        appliance
                .shell()
                .run("vms:import "
                        + appliance.file("terminals.csv", "serial,carrier,imn,dnid,member,profile\n" + rows));
    }
}
