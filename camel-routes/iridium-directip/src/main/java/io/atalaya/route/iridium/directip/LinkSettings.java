package io.atalaya.route.iridium.directip;

import io.atalaya.api.config.Addresses;
import io.atalaya.api.config.PeerList;
import io.atalaya.api.config.Setting;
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
    private static final Setting<String> HOST =
            Setting.listenAddress("host", "The local address to listen on; 0.0.0.0 listens on all.");
    private static final Setting<Integer> PORT = Setting.port("port", "The port to which Iridium delivers.")
            .byDefault(10800)
            .perNode();
    private static final Setting<PeerList> ALLOWED_PEERS = Setting.peers(
            "allowedPeers",
            "Who may connect: addresses and CIDR blocks, separated by commas. Others are closed unread.");
    private static final Setting<String> PUBLIC_ADDRESS = Setting.address(
            "publicAddress",
            "Behind NAT, the centre's address as Iridium knows it. Terminals' csp_ip is checked against it. Empty means the local address of each connection.");
    private static final Setting<Boolean> CONFIRM = Setting.flag(
                    "confirm", "Whether to confirm each message once it is on disk. Must match the subscription.")
            .byDefault(true);
    private static final Setting<String> MT_HOST =
            Setting.host("mtHost", "Iridium's gateway for commands. With none, commands wait in the queue.");
    private static final Setting<Integer> MT_PORT = Setting.port(
                    "mtPort", "The port of Iridium's gateway for commands.")
            .byDefault(10800);
    private static final Setting<Duration> TIMEOUT = Setting.seconds(
                    "timeoutSeconds",
                    "How long a connection has to deliver its whole message, and Iridium to confirm a command.")
            .byDefault(30);
    private static final Setting<Integer> MAX_CONNECTIONS = Setting.number(
                    "maxConnections",
                    1,
                    10_000,
                    "The most connections open at once. At the limit, the oldest that has delivered nothing makes room.")
            .byDefault(512);

    static LinkSettings read(Settings settings) {
        return new LinkSettings(
                settings.get(HOST),
                settings.get(PORT),
                settings.get(ALLOWED_PEERS),
                settings.find(PUBLIC_ADDRESS).orElse(null),
                settings.get(CONFIRM),
                settings.get(TIMEOUT),
                settings.get(MAX_CONNECTIONS),
                settings.find(MT_HOST).orElse(null),
                settings.get(MT_PORT));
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
