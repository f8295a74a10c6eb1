package io.atalaya.route.inmarsat.les;

import static java.util.stream.Collectors.joining;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Times;
import io.atalaya.api.config.Addresses;
import io.atalaya.api.config.PeerList;
import io.atalaya.api.config.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code etc/atalaya.inmarsat-NAME.cfg}: any of a station to call, a port to be called on, and a folder. */
record LesSettings(
        @Nullable StationSettings station,
        @Nullable Push push,
        @Nullable Path folder,
        Duration timeout) {
    record Push(String authority, PeerList allowedPeers) {}

    static LesSettings read(Settings settings) {
        Duration timeout = settings.seconds("timeoutSeconds", 60);
        int pushPort = settings.port("pushPort", 0);
        Push push = new Push(
                Addresses.authority(settings.listenAddress("pushHost"), pushPort), settings.peers("allowedPeers"));
        Path folder = settings.path("folder").orElse(null);
        LesSettings all =
                new LesSettings(StationSettings.read(settings, timeout), pushPort == 0 ? null : push, folder, timeout);
        if (all.station == null && all.push == null && folder == null) {
            throw new RefusedException("None of host, pushPort and folder is set.");
        }
        return all;
    }

    String describe() {
        return Stream.of(
                        station == null
                                ? null
                                : "Downloading from " + station + " every " + Times.format(station.pollEvery()) + ".",
                        push == null ? null : "Listening on " + push.authority() + ".",
                        folder == null ? null : "Watching " + folder + ".")
                .filter(Objects::nonNull)
                .collect(joining(" "));
    }
}
