package io.atalaya.itests.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.Bytes;
import io.atalaya.itests.Load;
import io.atalaya.itests.Ports;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class FaultsIT {
    private static final AtomicInteger MINUTES = new AtomicInteger();

    private static Appliance appliance;
    private static Http http;

    @BeforeAll
    static void start() throws Exception {
        appliance = SharedAppliance.take().start();
        http = appliance.http();
        Traffic.register(appliance);
    }

    @AfterAll
    static void stop() {
        appliance.close();
    }

    @Test
    void eachConfirmationFollowsASyncOfWhatWasWrittenForIt() throws Exception {
        Programs.assumeInstalled("strace");
        Path trace = appliance.home.resolve("trace");
        Process strace = new ProcessBuilder(
                        "strace",
                        "-f",
                        "-y",
                        "-s",
                        "5000",
                        "-e",
                        "trace=pwrite64,fsync,fdatasync,write,writev",
                        "-o",
                        trace.toString(),
                        "-p",
                        Long.toString(appliance.pid()))
                .start();
        try {
            Assumptions.assumeTrue(
                    String.valueOf(strace.errorReader(UTF_8).readLine()).contains("attached"),
                    "needs the right to trace");
            for (int i = 0; i < 10; i++) {
                assertThat(appliance.iridium().deliver(Samples.report("30023409999990" + i, 1, Instant.now())))
                        .isTrue();
            }
        } finally {
            strace.destroy();
            strace.waitFor();
        }

        int confirmed = 0;
        String writer = null;
        boolean synced = false;
        for (String call : Files.readAllLines(trace)) {
            if (writer == null && call.contains("atalaya.db-wal>") && call.contains("30023409999990" + confirmed)) {
                writer = call.substring(0, call.indexOf(' '));
            } else if (writer != null
                    && call.matches(writer + " +(f(data)?sync\\(.*db-wal>|<... f(data)?sync resumed>)\\) += 0")) {
                synced = true;
            } else if (call.contains("\"\\1\\0\\4\\5\\0\\1\\1\"")) {
                assertThat(synced)
                        .as("message %d was written and synced first", confirmed)
                        .isTrue();
                confirmed++;
                writer = null;
                synced = false;
            }
        }
        assertThat(confirmed).isEqualTo(10);
    }

    @Test
    void whileWritesFailNothingIsConfirmedAndThenAllRecovers() throws Exception {
        Programs.assumeInstalled("prlimit");
        Bytes message = nextReport();
        appliance.limitFileSize("1");
        try {
            assertThat(isConfirmed(message)).isFalse();
            awaitClosedDoor();
        } finally {
            appliance.limitFileSize("unlimited");
        }
        awaitRecovery(message);
    }

    @Test
    void aDiskThatIsNearlyFullClosesTheLinksBeforeAnyWriteFails() throws IOException {
        appliance.configure("atalaya.store", Map.of("minFreeMegabytes", Integer.MAX_VALUE));
        try {
            Appliance.soon().until(() -> appliance.status("store").toString().contains("less than minFreeMegabytes"));
            awaitClosedDoor();
        } finally {
            appliance.configure("atalaya.store", Map.of("minFreeMegabytes", 128));
        }
        awaitRecovery(nextReport());
    }

    @Test
    void aDatabaseThatIsGoneIsNotMadeAgainAndIsTakenBack() throws IOException {
        Path folder = appliance.home.resolve("var/store");
        Path away = Files.move(folder, appliance.home.resolve("away"));
        awaitClosedDoor();
        appliance.shell().run("bundle:restart io.atalaya.store");
        Appliance.soon().until(() -> appliance.status("store").toString().contains("is missing or empty"));
        assertThat(folder).isEmptyDirectory();

        Files.move(away, folder, StandardCopyOption.ATOMIC_MOVE);

        awaitRecovery(nextReport());
    }

    @Test
    void thousandsOfIdleAndDribblingConnectionsStarveNobody() throws IOException {
        List<Socket> idlers = new ArrayList<>();
        try {
            for (int i = 0; i < 4000; i++) {
                Socket idler = new Socket(
                        InetAddress.getLoopbackAddress(), i % 4 == 0 ? appliance.httpPort : appliance.directIpPort);
                idlers.add(idler);
                if (i % 8 == 0) {
                    idler.getOutputStream()
                            .write("POST /api/v1/imports HTTP/1.1\r\nContent-Length: 16000000\r\n\r\n."
                                    .getBytes(UTF_8));
                } else if (i % 8 == 1) {
                    idler.getOutputStream().write(new byte[] {1, (byte) 0xFF, (byte) i});
                }
            }

            assertThat(appliance.iridium().deliver(nextReport())).isTrue();
            assertThat(http.get("/health").status()).isEqualTo(200);
            try (Stream<Path> descriptors = Files.list(Path.of("/proc", Long.toString(appliance.pid()), "fd"))) {
                assertThat(descriptors.count()).as("it holds only so many").isLessThan(3000);
            }
        } finally {
            for (Socket idler : idlers) {
                idler.close();
            }
        }
    }

    @Test
    void aFloodOfRefusedFramesShowsInTheStatus() {
        Load.run(
                16,
                2000,
                i -> appliance.iridium().deliver(Samples.report("3002340777%05d".formatted(i), 1, Instant.now())));

        assertThat(appliance.state("quarantine")).isEqualTo("degraded");
        long held = appliance.count("quarantine", "held");
        assertThat(appliance.shell().run("vms:replay"))
                .hasLineCount(21)
                .endsWith("Replayed %d frames: 0 accepted, %1$d still in quarantine.".formatted(held));
    }

    @Test
    void aDatabaseThatCannotBeOpenedIsNotReplacedByTheFormerOne() throws IOException {
        appliance.configure("atalaya.store", Map.of("url", "jdbc:postgresql://127.0.0.1:" + Ports.free() + "/absent"));
        try {
            Appliance.soon().until(() -> appliance.status("store").toString().contains("refused"));
            assertThat(appliance.state("store")).isEqualTo("down");
            awaitClosedDoor();
        } finally {
            appliance.configure("atalaya.store", Map.of("url", ""));
        }
        awaitRecovery(nextReport());
    }

    @Test
    void aPositionThatTheWatchCannotRecordIsSetAsideLoggedOnceAndJudgedLater() throws Exception {
        appliance.alter("""
                create trigger jam before insert on alert when new.type = 'tamper'
                begin select raise(abort, 'Jammed'); end""");
        int logged = appliance.read("data/log/karaf.log").length();
        try {
            Instant now = Instant.now();
            assertThat(isConfirmed(Samples.session(
                            Samples.IMEI, now, Payloads.report(Samples.CIR, 0x42, Samples.fix(now), false))))
                    .isTrue();
            Appliance.soon().until(() -> appliance.status("watch").toString().matches(".*degraded.*Jammed.*"));
            Appliance.soon().until(() -> appliance.count("watch", "set-aside") == 1);
            long seen = appliance.count("watch", "seen");
            appliance.shell().run("vms:position-add 021000002 --time " + now.minusSeconds(60) + " --lat 42 --lon -9");
            Appliance.soon().until(() -> appliance.count("watch", "seen") > seen);
            assertThat(appliance.read("data/log/karaf.log").substring(logged))
                    .containsOnlyOnce("The route watch-positions failed")
                    .containsOnlyOnce("watch sets aside a position");
        } finally {
            appliance.alter("drop trigger jam");
        }

        Appliance.soon().until(() -> appliance.state("watch").equals("up"));
        assertThat(appliance.shell().run("vms:alerts")).contains("tamper");
    }

    private static Bytes nextReport() {
        return Samples.report(
                Samples.IMEI,
                Samples.CIR,
                Instant.parse("2025-01-01T00:00:00Z").plusSeconds(60L * MINUTES.incrementAndGet()));
    }

    private static boolean isConfirmed(Bytes message) {
        try {
            return appliance.iridium().deliver(message);
        } catch (IOException e) {
            return false;
        }
    }

    private static void awaitClosedDoor() {
        Appliance.soon().until(() -> http.get("/health").status() == 503);
        Appliance.soon()
                .untilAsserted(() -> assertThatThrownBy(
                                () -> new Socket(InetAddress.getLoopbackAddress(), appliance.directIpPort).close())
                        .isInstanceOf(ConnectException.class));
    }

    private static void awaitRecovery(Bytes message) {
        Appliance.soon().until(() -> isConfirmed(message));
        Appliance.soon().until(() -> http.get("/health").status() == 200 && appliance.count("bus", "waiting") == 0);
        assertThat(appliance.shell().rows("vms:frames --terminal 011000001"))
                .filteredOn(frame -> frame.get("hex").getAsString().equals(message.hex()))
                .hasSize(1);
    }
}
