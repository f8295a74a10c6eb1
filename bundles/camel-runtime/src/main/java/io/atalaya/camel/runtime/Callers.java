package io.atalaya.camel.runtime;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.config.PeerList;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.ssl.SslHandler;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.apache.camel.Exchange;
import org.apache.camel.component.netty.NettyConstants;
import org.jspecify.annotations.Nullable;

/**
 * Allow list of addresses. Who may come through an {@link HttpDoor}. Others are closed unread.
 *
 * @param certificates those that a caller may present, or their issuers. With none, none is asked for
 * @param mustPresentOne whether a caller that has no certificate is turned away
 */
public record Callers(PeerList peers, List<X509Certificate> certificates, boolean mustPresentOne) {
    public static final Callers ANYBODY =
            new Callers(PeerList.parse("peers", List.of("0.0.0.0/0", "::/0")), List.of(), false);

    public Callers {
        certificates = List.copyOf(certificates);
    }

    /** The far end of a request. */
    public record Caller(InetAddress address, @Nullable X509Certificate certificate) {}

    /** Returns who made the request that started an exchange. A certificate in it has been verified. */
    public static Caller of(Exchange exchange) {
        Channel channel = requireNonNull(exchange.getMessage()
                        .getHeader(NettyConstants.NETTY_CHANNEL_HANDLER_CONTEXT, ChannelHandlerContext.class))
                .channel();
        InetAddress address = ((InetSocketAddress) channel.remoteAddress()).getAddress();
        SslHandler tls = channel.pipeline().get(SslHandler.class);
        try {
            return new Caller(
                    address,
                    tls == null
                            ? null
                            : (X509Certificate) tls.engine().getSession().getPeerCertificates()[0]);
        } catch (SSLPeerUnverifiedException presentedNone) {
            return new Caller(address, null);
        }
    }

    /** Call it before a connection's handshake. */
    void askForCertificate(SSLEngine connection) {
        if (mustPresentOne) {
            connection.setNeedClientAuth(true);
        } else if (!certificates.isEmpty()) {
            connection.setWantClientAuth(true);
        }
    }
}
