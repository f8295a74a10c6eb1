package io.atalaya.camel.runtime;

import io.atalaya.api.RefusedException;
import io.atalaya.api.config.Addresses;
import io.atalaya.api.config.Settings;
import io.atalaya.api.config.Tls;
import io.atalaya.api.health.Tally;
import io.netty.channel.ChannelHandler;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.component.netty.DefaultChannelHandlerFactory;
import org.apache.camel.component.netty.http.NettyHttpEndpoint;
import org.apache.camel.support.jsse.SSLContextParameters;

/** HTTP listener. The settings of an HTTP server: {@code host}, {@code port}, {@code keyStore}, {@code keyStorePassword} and {@code allowPlainHttp}. */
public record HttpDoor(String host, int port, Tls tls) {
    private static final int MAX_CONNECTIONS = 512;

    /** Refuses to send credentials in the clear beyond loopback, unless told in so many words. */
    public static HttpDoor read(Settings settings, int usualPort) {
        HttpDoor door =
                new HttpDoor(settings.listenAddress("host"), settings.port("port", usualPort), Tls.ofServer(settings));
        if (!settings.flag("allowPlainHttp", false)
                && door.tls.keyStore() == null
                && !Addresses.parse("host", door.host).isLoopbackAddress()) {
            throw new RefusedException(
                    "host " + door.host + " is beyond loopback: set keyStore for TLS, or else allowPlainHttp = true.");
        }
        return door;
    }

    public String url() {
        return (tls.keyStore() == null ? "http://" : "https://") + Addresses.authority(host, port);
    }

    /** Reads the PEM file of callers' certificates that a key names, if it is set. */
    public List<X509Certificate> clientCertificates(Settings settings, String key) {
        Optional<Path> file = settings.path(key);
        if (file.isPresent() && tls.keyStore() == null) {
            throw new RefusedException(key + " needs keyStore, since only TLS carries a certificate.");
        }
        return file.map(pem -> Tls.certificates(key, pem)).orElse(List.of());
    }

    /** Returns an endpoint for every path, whose exchanges run off the event loop. Longer bodies are answered with 413. */
    public Endpoint endpoint(CamelContext context, int maxBodyBytes) {
        return endpoint(context, maxBodyBytes, Callers.ANYBODY, new Tally());
    }

    /** As {@link #endpoint(CamelContext, int)}, for some callers only. Those turned away are counted in {@code tally}. */
    public Endpoint endpoint(CamelContext context, int maxBodyBytes, Callers callers, Tally tally) {
        String options =
                "?matchOnUriPrefix=true&mapHeaders=false&muteException=true&workerCount=1&chunkedMaxContentLength="
                        + maxBodyBytes;
        NettyHttpEndpoint endpoint = context.getEndpoint(
                "netty-http:http://" + Addresses.authority(host, port) + "/" + options, NettyHttpEndpoint.class);
        Doorman doorman = new Doorman(callers.peers(), MAX_CONNECTIONS, tally);
        java.util.concurrent.Semaphore largeBodies = new java.util.concurrent.Semaphore(2);
        endpoint.getConfiguration().addDecoder(new DefaultChannelHandlerFactory() {
            @Override
            public ChannelHandler newChannelHandler() {
                return new HttpGuard(doorman, callers, tally, largeBodies, maxBodyBytes);
            }
        });
        if (tls.keyStore() != null) {
            SSLContext ssl = tls.contextFor(callers.certificates());
            endpoint.getConfiguration().setSsl(true);
            endpoint.getConfiguration().setSslContextParameters(new SSLContextParameters() {
                @Override
                public SSLContext createSSLContext(CamelContext unused) {
                    return ssl;
                }
            });
        }
        return endpoint;
    }
}
