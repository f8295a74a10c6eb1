package ${package};

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.atalaya.api.Bytes;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Ingest;
import io.atalaya.api.config.Addresses;
import io.atalaya.api.config.PeerList;
import io.atalaya.api.config.Settings;
import io.atalaya.api.health.Tally;
import io.atalaya.camel.runtime.StoreFrame;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;

/** Takes lines over TCP, and answers OK to each once it is on disk. It knows nothing of what they say. */
final class LineRoute extends RouteBuilder {

    /** The settings host, port and allowedPeers. */
    record LinkSettings(String authority, PeerList peers) {
        static LinkSettings read(Settings file) {
            return new LinkSettings(Addresses.authority(file.listenAddress("host"), file.port("port", 10_900)), file.peers("allowedPeers"));
        }
    }

    private final String name;
    private final LinkSettings settings;
    private final Ingest ingest;
    private final Clock clock;
    private final Tally tally;

    LineRoute(String name, LinkSettings settings, Ingest ingest, Clock clock, Tally tally) {
        this.name = name;
        this.settings = settings;
        this.ingest = ingest;
        this.clock = clock;
        this.tally = tally;
    }

    @Override
    public void configure() {
        // With no reply the connection is closed, and the carrier sends the line again.
        onException(Exception.class).handled(true).setBody(exchange -> null);

        from("netty:tcp://" + settings.authority() + "?textline=true&encoding=ISO-8859-1&workerCount=1")
                .routeId(name)
                .choice()
                .when(exchange -> settings.peers().allows(peer(exchange)))
                .setBody(this::frame)
                .process(new StoreFrame(ingest, tally, true))
                .setBody(exchange -> "OK")
                .otherwise()
                .process(exchange -> tally.count("peers-refused"))
                .setBody(exchange -> null);
    }

    private Frame frame(Exchange exchange) {
        Bytes line = Bytes.of(exchange.getMessage().getBody(String.class).getBytes(ISO_8859_1));
        return new Frame(LineCodec.CARRIER, name, Source.LIVE, peer(exchange).getHostAddress(), clock.instant(), line, Map.of());
    }

    private static InetAddress peer(Exchange exchange) {
        return exchange.getMessage().getHeader("CamelNettyRemoteAddress", InetSocketAddress.class).getAddress();
    }
}
