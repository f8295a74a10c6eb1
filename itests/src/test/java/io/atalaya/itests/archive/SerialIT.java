package io.atalaya.itests.archive;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.simulator.Elb;
import io.atalaya.simulator.Listener;
import io.atalaya.simulator.Memory;
import io.atalaya.simulator.Outage;
import io.atalaya.simulator.SerialSide;
import io.atalaya.simulator.inmarsat.InmarsatTerminal;
import io.atalaya.simulator.iridium.IridiumTerminal;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.simulator.sea.Harbour;
import io.atalaya.simulator.sea.Voyage;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An inspector at the running archive, with simulated terminals on the cable. */
class SerialIT {
    private static final Bytes SECRET = Bytes.fromHex("d0c6fe45".repeat(32));
    private static final Bytes KEY = Bytes.fromHex("0123456789abcdef23456789abcdef01");

    @SuppressWarnings("TimeInStaticInitializer") // Every test must mean the same day.
    private static final Instant TODAY = Instant.now().truncatedTo(ChronoUnit.DAYS);

    private static final Instant LAST_WEEK = TODAY.minus(Duration.ofDays(7));
    private static final String SIX_MONTHS = " --from %s --to %s".formatted(TODAY.minus(Duration.ofDays(181)), TODAY);
    private static final String WEEK = " --from %s --to %s".formatted(LAST_WEEK, TODAY);
    private static final AtomicInteger NUMBERS = new AtomicInteger();

    private static Appliance appliance;

    private final int number = NUMBERS.incrementAndGet();
    private final String serial = "0150000%02d".formatted(number);
    private final String imei = "3002340500000%02d".formatted(number);
    private final Elb box = new Elb(new Voyage(Harbour.GIJON, number), TODAY, 0);
    private SerialSide port = new SerialSide(new IridiumTerminal(imei, number, box), SECRET, Clock.systemUTC());
    private Listener server;

    @BeforeAll
    static void start() throws Exception {
        appliance = SharedAppliance.take().start();
    }

    @AfterAll
    static void stop() {
        appliance.close();
    }

    @BeforeEach
    void plugIn() throws IOException {
        server = new Listener(0, socket -> port.serve(socket.getInputStream(), socket.getOutputStream()));
    }

    @AfterEach
    void unplug() throws IOException {
        server.close();
    }

    @Test
    void sixMonthsComeExactlyOverTcpWithTheirReport() throws IOException {
        box.suffer(new Outage(Outage.Cause.POWER_LOST, LAST_WEEK, LAST_WEEK.plus(Duration.ofHours(5))));
        box.suffer(new Outage(
                Outage.Cause.ANTENNA_DISCONNECTED, TODAY.minus(Duration.ofHours(9)), TODAY.minus(Duration.ofHours(8))));
        String command = overTcp();
        Instant honest = TODAY.minus(Duration.ofHours(2));
        appliance
                .iridium()
                .deliver(Samples.session(imei, honest, Payloads.report(number, 0x0B, box.fixAt(honest), false)));
        appliance.iridium().deliver(Samples.report(imei, number, TODAY.minus(Duration.ofHours(1))));

        appliance.shell().run(command + SIX_MONTHS + " --report report.txt");

        assertStoredExactly(26_065 - 30);
        List<JsonObject> frames = appliance.shell().rows("vms:frames --terminal " + serial);
        Bytes raw = Bytes.fromHex(frames.stream()
                .filter(frame -> frame.get("source").getAsString().equals("serial"))
                .map(frame -> frame.get("hex").getAsString())
                .collect(joining()));
        String spell =
                "1\n  %s to %s".formatted(TODAY.minus(Duration.ofMinutes(540)), TODAY.minus(Duration.ofMinutes(490)));
        assertThat(appliance.read("report.txt"))
                .contains(
                        "Inspector  owner",
                        "Complete:",
                        "SHA-256    " + raw.sha256(),
                        "2 satellite reports of the same minute",
                        "Gaps: 1\n  %s to %s"
                                .formatted(LAST_WEEK.minusSeconds(600), LAST_WEEK.plus(Duration.ofHours(5))),
                        "Without antenna current: " + spell,
                        "Without signal: " + spell,
                        "Disagreements with the satellite: 1\n  " + TODAY.minus(Duration.ofHours(1))
                                + ": memory has 43.");
    }

    @Test
    void sixMonthsOfAnEncryptingInmarsatTerminalComeExactlyOverAPtyPair() throws Exception {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(":", -1))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, "socat"))),
                "socat is not installed");
        Path ours = appliance.home.resolve("ttyInspector");
        Path theirs = appliance.home.resolve("ttyTerminal");
        appliance
                .shell()
                .run("vms:terminal-add %s inmarsat --imn 425000001 --cipher header; vms:key-import %s"
                        .formatted(serial, appliance.file("keys.csv", "serial,key\n" + serial + "," + KEY)));
        String command = link(ours.toString());
        assertThat(appliance.shell().refusal(command + WEEK))
                .isEqualTo("There is no device " + ours + "; is the adapter plugged in?");

        Process pair =
                new ProcessBuilder("socat", "pty,raw,echo=0,link=" + ours, "pty,raw,echo=0,link=" + theirs).start();
        try {
            await().until(() -> Files.exists(ours) && Files.exists(theirs));
            SerialSide inmarsat = new SerialSide(new InmarsatTerminal(425_000_001, 1, box), KEY, Clock.systemUTC());
            FutureTask<Boolean> terminal = new FutureTask<>(() -> {
                try (InputStream in = new FileInputStream(theirs.toFile());
                        OutputStream out = new FileOutputStream(theirs.toFile())) {
                    inmarsat.serve(in, out);
                    return true;
                }
            });
            new Thread(terminal).start();
            assertThat(appliance.shell().run(command + SIX_MONTHS)).contains("Complete:", "Gaps: none");
        } finally {
            pair.destroy();
        }
        assertStoredExactly(26_065);
    }

    @Test
    void aPulledCableKeepsWhatCameAndSaysWhatIsMissing() throws IOException {
        AtomicInteger parts = new AtomicInteger();
        port.use(frame -> {
            if (frame.at(0) == SerialSide.DUMP && parts.incrementAndGet() == 3) {
                throw new IOException("Pulled");
            }
            return frame;
        });
        assertThat(appliance.shell().refusal(overTcp() + WEEK))
                .contains("Records    338", "Gaps: 1\n  %s to %s".formatted(LAST_WEEK.plusSeconds(337 * 600), TODAY))
                .endsWith("the device server hung up.");
        assertThat(records()).hasSize(338);
    }

    @Test
    void aBadCrcAndNoiseEachHaveTheirSentence() throws IOException {
        AtomicInteger parts = new AtomicInteger();
        port.use(frame -> frame.at(0) == SerialSide.CHALLENGE
                ? Bytes.fromHex("00ff07").concat(frame)
                : frame.at(0) == SerialSide.DUMP && parts.incrementAndGet() == 2 ? spoilt(frame) : frame);
        String command = overTcp();
        assertThat(appliance.shell().refusal(command + WEEK))
                .contains(
                        "Skipped 3 bytes of noise before a frame.",
                        "failed its CRC; it is in quarantine",
                        "Records    840",
                        "Gaps: 1");
        assertThat(appliance.shell().rows("vms:quarantine --terminal " + serial))
                .hasSize(1);

        port.use(SerialIT::spoilt);
        assertThat(appliance.shell().refusal(command + WEEK))
                .isEqualTo("A frame failed its CRC while we waited for the terminal's challenge; check the cable.");
    }

    @Test
    void silenceAndAMissingSecretEachHaveTheirSentence() throws IOException {
        port.use(frame -> Bytes.EMPTY);
        String command = overTcp();
        assertThat(appliance.shell().refusal(command + WEEK))
                .isEqualTo("The terminal was silent for 2s while we waited for its challenge.");
        appliance.shell().run("vms:terminal-edit " + serial + " --cipher cir");
        assertThat(appliance.shell().refusal(command + WEEK))
                .isEqualTo("The vault holds no key for terminal " + serial + "; load it with vms:key-import.");
    }

    @Test
    void afterARefusalTheLinkSaysHowLongIsLeft() throws IOException {
        port = new SerialSide(new IridiumTerminal(imei, number, box), Bytes.of(new byte[128]), Clock.systemUTC());
        String command = overTcp();
        assertThat(appliance.shell().refusal(command + WEEK)).startsWith("The terminal refused the identification");
        server.close();
        assertThat(appliance.shell().refusal(command + WEEK))
                .matches("After a refused identification the terminal's port is locked; 1[5-8]\\d s are left.");
    }

    @Test
    void aTerminalThatNamesAnotherCirIsRefused() throws IOException {
        port = new SerialSide(new IridiumTerminal(imei, 999, box), SECRET, Clock.systemUTC());
        assertThat(appliance.shell().refusal(overTcp() + WEEK))
                .contains("Refused as cir-mismatch: The frame carries CIR 999");
        assertThat(appliance.shell().rows("vms:positions --terminal " + serial)).isEmpty();
    }

    @Test
    void theTerminalsErrorIsExplained() throws IOException {
        assertThat(appliance.shell().refusal(overTcp() + " --from 2020-01-01 --to 2020-01-02"))
                .contains("lie inside the terminal's memory. Its memory runs from");
    }

    private static Bytes spoilt(Bytes frame) {
        byte[] bytes = frame.toArray();
        bytes[bytes.length / 2] ^= 1;
        return Bytes.of(bytes);
    }

    private void assertStoredExactly(int count) {
        List<JsonObject> stored = records();
        List<Fix> remembered = new Memory(box, TODAY)
                .recall(DumpQuery.parse(TODAY.minus(Duration.ofDays(181)).toString(), TODAY.toString(), "10m", "all"));
        assertThat(stored).hasSize(count).hasSameSizeAs(remembered);
        for (int i = 0; i < count; i++) {
            Fix fix = remembered.get(i);
            JsonObject expected = new Gson()
                    .toJsonTree(Map.of(
                            "time",
                            fix.time().toString(),
                            "speed",
                            Math.round(fix.speed() * 5) / 5.0,
                            "course",
                            fix.course(),
                            "fishing",
                            fix.fishing(),
                            "signal",
                            fix.signal(),
                            "antennaCurrent",
                            fix.antennaCurrent()))
                    .getAsJsonObject();
            expected.addProperty(
                    "lat", fix.place() == null ? null : inSteps(fix.place().lat()));
            expected.addProperty(
                    "lon", fix.place() == null ? null : inSteps(fix.place().lon()));
            assertThat(stored.get(i).asMap()).containsAllEntriesOf(expected.asMap());
        }
    }

    private static double inSteps(double degrees) {
        return Math.round(Math.copySign(Math.floor(Math.abs(degrees) * 1500 + 0.5), degrees) / 1500 * 1e6) / 1e6;
    }

    private List<JsonObject> records() {
        return appliance.shell().rows("vms:positions --terminal " + serial).stream()
                .filter(position -> position.get("source").getAsString().equals("serial")
                        && position.get("code").isJsonNull())
                .toList();
    }

    /** Registers the Iridium terminal, and returns the start of the command that downloads it. */
    private String overTcp() throws IOException {
        appliance
                .shell()
                .run("vms:terminal-add %s iridium --imei %s --cir %d; vms:key-import %s"
                        .formatted(
                                serial,
                                imei,
                                number,
                                appliance.file("keys.csv", "serial,secret\n" + serial + "," + SECRET)));
        return link("tcp://127.0.0.1:" + server.port());
    }

    private String link(String device) throws IOException {
        appliance.configure("atalaya.serial-port" + number, Map.of("device", device, "timeoutSeconds", 2));
        Appliance.soon().until(() -> appliance.state("serial-port" + number).equals("up"));
        return "vms:serial-dump port" + number + " " + serial;
    }
}
