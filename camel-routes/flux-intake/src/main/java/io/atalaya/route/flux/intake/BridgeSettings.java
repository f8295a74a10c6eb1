package io.atalaya.route.flux.intake;

import io.atalaya.api.RefusedException;
import io.atalaya.api.config.PeerList;
import io.atalaya.api.config.Settings;
import io.atalaya.camel.runtime.Callers;
import io.atalaya.camel.runtime.HttpDoor;
import io.atalaya.camel.runtime.HttpTarget;
import io.atalaya.flux.PositionRules;
import java.security.cert.X509Certificate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * {@code etc/atalaya.bridge.cfg}.
 *
 * @param flags by sender, for those that may report others than their own
 * @param bridge where our responses go
 */
record BridgeSettings(
        HttpDoor door,
        Callers callers,
        int maxBytes,
        String party,
        Map<String, List<String>> flags,
        @Nullable HttpTarget bridge,
        boolean test) {

    static BridgeSettings read(Settings settings) {
        HttpDoor door = HttpDoor.read(settings, 8183);
        Map<String, List<String>> flags = new HashMap<>();
        for (String key : settings.keysLike(".*\\.flags")) {
            String sender = party(key, key.substring(0, key.lastIndexOf('.')));
            flags.put(
                    sender,
                    settings.list(key, sender).stream()
                            .map(flag -> party(key, flag))
                            .toList());
        }
        return new BridgeSettings(
                door,
                callers(settings, door),
                1024 * settings.number("maxKilobytes", 1024, 16, 8192),
                party("from", settings.text("from", "ESP")),
                flags,
                HttpTarget.read(settings).orElse(null),
                settings.flag("test", false));
    }

    /** Where certificates are listed, one of them is enough unless peers are listed too. */
    private static Callers callers(Settings settings, HttpDoor door) {
        List<X509Certificate> certificates = door.clientCertificates(settings, "clientCertificates");
        PeerList peers =
                !certificates.isEmpty() && settings.optional("allowedPeers").isEmpty()
                        ? Callers.ANYBODY.peers()
                        : settings.peers("allowedPeers");
        return new Callers(peers, certificates, !certificates.isEmpty());
    }

    private static String party(String key, String code) {
        if (!PositionRules.isParty(code)) {
            throw new RefusedException(
                    "%s: '%s' is not a country's or a body's 3 capital letters.".formatted(key, code));
        }
        return code;
    }

    List<String> flagsOf(String sender) {
        return flags.getOrDefault(sender, List.of(sender));
    }
}
