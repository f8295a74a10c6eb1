package io.atalaya.route.iridium.directip;

import io.atalaya.api.config.Addresses;
import io.atalaya.api.config.PeerList;
import io.atalaya.api.config.Settings;
import java.net.InetAddress;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * {@code etc/atalaya.iridium-NAME.cfg}.
 *
 * @param timeout how long a connection has to deliver its message
 */
record LinkSettings(
        String host,
        int port,
        PeerList allowedPeers,
        @Nullable String publicAddress,
        boolean confirm,
        Duration timeout,
        int maxConnections) {
    static LinkSettings read(Settings settings) {
        return new LinkSettings(
                settings.listenAddress("host"),
                settings.port("port", 10800),
                settings.peers("allowedPeers"),
                settings.optional("publicAddress")
                        .map(text -> Addresses.canonical("publicAddress", text))
                        .orElse(null),
                settings.flag("confirm", true),
                settings.seconds("timeoutSeconds", 30),
                settings.number("maxConnections", 512, 1, 10_000));
    }

    String authority() {
        return Addresses.authority(host, port);
    }

    /** Returns the centre's address as Iridium knows it, for a connection that reached this local one. */
    String cspAddress(InetAddress local) {
        return publicAddress == null ? Addresses.canonical(local) : publicAddress;
    }
}
