package io.atalaya.itests.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.Bytes;
import io.atalaya.elb.Vector;
import io.atalaya.itests.Ports;
import io.atalaya.simulator.iridium.DirectIpClient;
import io.atalaya.simulator.iridium.Samples;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The DirectIP link of the running archive, over real sockets. */
class DirectIpIT {
    private static final AtomicInteger MINUTE = new AtomicInteger();

    private static Appliance appliance;

    @BeforeAll
    static void start() throws Exception {
        appliance = SharedAppliance.take().start();
        appliance
                .shell()
                .run(
                        "vms:import "
                                + appliance.file(
                                        "terminals.csv",
                                        "serial,carrier,imei,cir,csp_ip\n011000001,iridium,300234010000010,123456,127.0.0.1\n"));
    }

    @AfterAll
    static void stop() {
        appliance.close();
    }

    @Test
    void everyMessageOfTheSequenceIsConfirmed() throws IOException {
        for (Vector vector : Vector.all("directip-sequence")) {
            assertThat(appliance.iridium().deliver(vector.bytes()))
                    .as(vector.toString())
                    .isTrue();
        }
        assertThat(appliance.shell().rows("vms:positions --terminal 300234010000010 --from 2026-03-15 --to 2026-03-16"))
                .hasSize(4);
    }

    @Test
    void aPeerThatHasFinishedWritingStillGetsExactlyTheConfirmation() throws IOException {
        assertThat(exchange(appliance.directIpPort, nextReport()).hex()).isEqualTo("01000405000101");
    }

    @Test
    void aMessageCutShortIsQuarantinedUnconfirmedAndTheNextIsServed() throws IOException {
        Bytes message = nextReport();
        assertThat(exchange(appliance.directIpPort, message.slice(0, 40))).isEqualTo(Bytes.EMPTY);
        assertThat(appliance.shell().run("vms:quarantine --limit 1"))
                .contains("malformed", "The message length is 51, but 37 bytes follow.");
        assertThat(appliance.iridium().deliver(message)).isTrue();
    }

    @Test
    void aSilentConnectionIsClosedAndLeavesNoFrame() throws IOException {
        int port = link("hasty", Map.of("timeoutSeconds", 1));
        int frames = appliance.shell().rows("vms:frames").size();
        try (Socket silent = connect(port)) {
            assertThat(silent.getInputStream().read()).isEqualTo(-1);
        }
        assertThat(appliance.count("iridium-hasty", "silent")).isEqualTo(1);
        assertThat(appliance.shell().rows("vms:frames")).hasSize(frames);
    }

    @Test
    void atTheLimitAnIdleConnectionMakesRoomForARealOne() throws IOException {
        int port = link("narrow", Map.of("maxConnections", 1));
        try (Socket idle = connect(port)) {
            assertThat(new DirectIpClient(Ports.loopback(port)).deliver(nextReport()))
                    .isTrue();
            assertThat(idle.getInputStream().read()).isEqualTo(-1);
        }
        assertThat(appliance.count("iridium-narrow", "over-limit")).isEqualTo(1);
    }

    @Test
    void withoutConfirmationAPeerMayCloseAtOnce() throws IOException {
        int port = link("mute", Map.of("confirm", false));
        assertThat(exchange(port, nextReport())).isEqualTo(Bytes.EMPTY);
        for (int i = 0; i < 50; i++) {
            try (Socket socket = connect(port)) {
                socket.getOutputStream().write(nextReport().toArray());
            }
        }
        Appliance.soon().until(() -> appliance.count("iridium-mute", "accepted") == 51);
    }

    @Test
    void aBadValueIsNamedAndTheLinkCarriesOn() throws IOException {
        int port = link("steady", Map.of());
        appliance.configure("atalaya.iridium-steady", Map.of("allowedPeers", "10.0.0.0/33"));
        Appliance.soon().until(() -> appliance.state("iridium-steady").equals("degraded"));
        assertThat(appliance.status("iridium-steady").get("reason").getAsString())
                .startsWith("allowedPeers prefix length '33'");
        assertThat(new DirectIpClient(Ports.loopback(port)).deliver(nextReport()))
                .isTrue();
    }

    @Test
    void withTheStoreStoppedThePortIsClosedAndStatusSaysSo() throws IOException {
        appliance.shell().run("bundle:stop io.atalaya.store");
        assertThatThrownBy(() -> connect(appliance.directIpPort)).isInstanceOf(ConnectException.class);
        assertThat(List.of(appliance.state("store"), appliance.state("iridium-main")))
                .containsOnly("down");
        appliance.shell().run("bundle:start io.atalaya.store");
        Appliance.soon().until(() -> appliance.state("iridium-main").equals("up"));
        assertThat(appliance.iridium().deliver(nextReport())).isTrue();
    }

    @Test
    void aFrameWaitsForItsCodec() throws IOException {
        appliance.shell().run("bundle:stop io.atalaya.codec.iridium");
        assertThat(appliance.iridium().deliver(nextReport())).isTrue();
        assertThat(appliance.shell().rows("vms:quarantine --reason no-codec")).hasSize(1);
        appliance.shell().run("bundle:start io.atalaya.codec.iridium");
        Appliance.soon()
                .until(() -> appliance.shell().run("vms:frames --limit 1").contains("accepted"));
    }

    private static int link(String name, Map<String, ?> settings) throws IOException {
        Map<String, Object> all = new HashMap<>(settings);
        int port = Ports.free();
        all.put("port", port);
        appliance.configure("atalaya.iridium-" + name, all);
        Appliance.soon().until(() -> appliance.state("iridium-" + name).equals("up"));
        return port;
    }

    private static Bytes nextReport() {
        return Samples.report(
                Samples.IMEI,
                Samples.CIR,
                Instant.parse("2026-01-01T00:00:00Z").plusSeconds(60L * MINUTE.incrementAndGet()));
    }

    private static Socket connect(int port) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setSoTimeout(20_000);
        return socket;
    }

    private static Bytes exchange(int port, Bytes message) throws IOException {
        try (Socket socket = connect(port)) {
            socket.getOutputStream().write(message.toArray());
            socket.shutdownOutput();
            return Bytes.of(socket.getInputStream().readAllBytes());
        }
    }
}
