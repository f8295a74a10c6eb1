package ${package};

import io.atalaya.api.config.Addresses;
import io.atalaya.api.config.PeerList;
import io.atalaya.api.config.Setting;
import io.atalaya.api.config.Settings;
import java.time.Duration;
import java.util.Optional;

/** One link's settings. They compare by value, so that the link restarts only when one has changed. */
record LinkSettings(String host, int port, PeerList peers, Duration idle, Optional<CommandClient> commands) {
    static final Setting<String> HOST = Setting.listenAddress("host", "The address to listen on.");
    static final Setting<Integer> PORT = Setting.port("port", "The port to listen on.").byDefault(10_900);
    static final Setting<PeerList> PEERS = Setting.peers("allowedPeers", "The carrier's addresses.");
    static final Setting<Duration> IDLE =
            Setting.seconds("idleSeconds", "How long a connection may stay silent.").byDefault(600);
    static final Setting<String> COMMAND_HOST =
            Setting.host("commandHost", "The carrier's server for commands. Without it, the link sends none.");
    static final Setting<Integer> COMMAND_PORT =
            Setting.port("commandPort", "That server's port.").byDefault(10_901);

    /** A key that this does not ask for is refused as a misspelling, so it asks for each whatever the others are. */
    static LinkSettings read(Settings file) {
        int commandPort = file.get(COMMAND_PORT);
        return new LinkSettings(
                file.get(HOST),
                file.get(PORT),
                file.get(PEERS),
                file.get(IDLE),
                file.find(COMMAND_HOST).map(host -> new CommandClient(host, commandPort)));
    }

    String authority() {
        return Addresses.authority(host, port);
    }
}
