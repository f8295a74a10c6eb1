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
 * @param timeout how long a connection has to deliver its message, or Iridium to confirm ours
 */
record LinkSettings(
        String host,
        int port,
        PeerList allowedPeers,
        @Nullable String publicAddress,
        boolean confirm,
        Duration timeout,
        int maxConnections,
        @Nullable String mtHost,
        int mtPort) {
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
                settings.number("maxConnections", 512, 1, 10_000),
                settings.host("mtHost").orElse(null),
                settings.port("mtPort", 10800));
    }

    String authority() {
        return Addresses.authority(host, port);
    }

    /** Returns the centre's address as Iridium knows it, for a connection that reached this local one. */
    String cspAddress(InetAddress local) {
        return publicAddress == null ? Addresses.canonical(local) : publicAddress;
    }

    /** Says whether this link's messages can leave from a CSP address; any will do for a terminal that has none yet. */
    boolean sendsFrom(@Nullable String cspAddress) {
        if (mtHost == null) {
            return false;
        }
        return cspAddress == null
                || (publicAddress == null
                        ? listensOnAll() || host.equals(cspAddress)
                        : publicAddress.equals(cspAddress));
    }

    /** Returns the local address to send from. Behind NAT, the CSP address is not one of this machine's. */
    String localAddressFor(@Nullable String cspAddress) {
        return publicAddress != null || cspAddress == null ? host : cspAddress;
    }

    private boolean listensOnAll() {
        return Addresses.parse("host", host).isAnyLocalAddress();
    }
}
