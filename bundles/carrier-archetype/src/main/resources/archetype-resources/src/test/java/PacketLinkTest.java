package ${package};

import io.atalaya.api.Bytes;
import io.atalaya.camel.runtime.CamelRuntime;
import io.atalaya.contract.FaultyCaller;
import io.atalaya.contract.GatewayUnderTest;
import io.atalaya.contract.LoneLink;
import io.atalaya.contract.PartContract;
import io.atalaya.contract.PartUnderTest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

/** The contract gives the link bad callers, a restart and a wrong clock. If yours calls out, put a FaultyServer before its peer. */
class PacketLinkTest extends PartContract {
    private LoneLink<PacketLink> gateway;
    private PartUnderTest link;
    private int port;

    @BeforeAll
    void start() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        CamelRuntime camel = new CamelRuntime();
        Map<String, Object> settings = Map.of("service.pid", "atalaya.${carrier}~test", "port", port);
        gateway = new LoneLink<>(camel, (ingest, clock) -> new PacketLink(camel, ingest, clock, settings), PacketLink::deactivate);
        link = new PartUnderTest("${carrier}-test", "${artifactId}", () -> this::confirmsAReport, new FaultyCaller(port));
    }

    @AfterAll
    void stop() {
        gateway.stop(link.bundle());
    }

    @Override
    protected GatewayUnderTest gateway() {
        return gateway;
    }

    @Override
    protected List<PartUnderTest> parts() {
        return List.of(link);
    }

    private boolean confirmsAReport() throws IOException {
        int before = gateway.stored().size();
        try (Socket carrier = new Socket(InetAddress.getLoopbackAddress(), port)) {
            carrier.setSoTimeout(5000);
            carrier.getOutputStream().write(Bytes.fromHex(PacketCodecTest.REPORT).toArray());
            return carrier.getInputStream().read() == 0x06 && gateway.stored().size() > before;
        }
    }
}
