package io.atalaya.itests.release;

import io.atalaya.itests.Ports;
import io.atalaya.itests.archive.Appliance;
import io.atalaya.itests.archive.MockBridge;
import io.atalaya.itests.archive.OtherCentre;
import java.io.IOException;
import java.util.Map;

/** The systems around a recorded installation. Its recorded ports may be another test's by now, so each is replaced. */
final class Neighbours implements AutoCloseable {
    final int intakePort = Ports.free();
    final int bridgePort = Ports.free();
    private final int nafPort = Ports.free();
    private final int chatPort = Ports.free();
    final OtherCentre neafc = new OtherCentre(nafPort, null);
    final OtherCentre chat = new OtherCentre(chatPort, null);
    final MockBridge bridge = new MockBridge();

    Neighbours() throws IOException {}

    /** Points an appliance at these, or at ports on which nothing listens, and holds its jobs. */
    void connect(Appliance appliance, Release release) throws IOException {
        appliance.useOwnPorts();
        Map<String, Map<String, ?>> moved = Map.of(
                "atalaya.iridium-main", Map.of("mtPort", Ports.free()),
                "atalaya.inmarsat-test", Map.of("port", Ports.free()),
                "atalaya.mail", Map.of("port", Ports.free()),
                "atalaya.ais-coast", Map.of("device", "udp://127.0.0.1:" + Ports.free()),
                "atalaya.intake", Map.of("port", intakePort),
                "atalaya.bridge", Map.of("port", bridgePort, "url", bridge.url()),
                "atalaya.naf-neafc", Map.of("url", "http://127.0.0.1:" + nafPort),
                "atalaya.notify-chat", Map.of("url", "http://127.0.0.1:" + chatPort));
        for (Map.Entry<String, Map<String, ?>> file : moved.entrySet()) {
            if (release.has(file.getKey())) {
                appliance.configure(file.getKey(), file.getValue());
            }
        }
        release.holdJobs(appliance);
    }

    @Override
    public void close() {
        neafc.close();
        chat.close();
        bridge.close();
    }
}
