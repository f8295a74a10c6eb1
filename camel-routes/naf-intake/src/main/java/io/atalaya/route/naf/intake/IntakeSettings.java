package io.atalaya.route.naf.intake;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.atalaya.api.RefusedException;
import io.atalaya.api.config.Settings;
import io.atalaya.camel.runtime.HttpDoor;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code etc/atalaya.intake.cfg}. */
record IntakeSettings(HttpDoor door, String party, List<Centre> senders) {
    /** Another centre, with the flags whose vessels it may report. */
    record Centre(String name, String password, List<String> flags) {
        @Override
        public String toString() {
            return name;
        }
    }

    static IntakeSettings read(Settings settings) {
        List<Centre> senders = settings.list("senders", "").stream()
                .map(name -> new Centre(
                        name,
                        settings.required(name + ".password"),
                        settings.list(name + ".flags", name).stream()
                                .map(flag -> code(name + ".flags", flag))
                                .toList()))
                .toList();
        return new IntakeSettings(HttpDoor.read(settings, 8182), code("from", settings.text("from", "ESP")), senders);
    }

    private static String code(String key, String text) {
        if (!text.matches("[A-Z]{3}")) {
            throw new RefusedException("%s '%s' is not 3 capital letters.".formatted(key, text));
        }
        return text;
    }

    /** Finds the sender whose login an HTTP Basic header gives. */
    Optional<Centre> authenticate(String authorization) {
        return senders.stream()
                // Clients differ in how they encode an accent.
                .filter(sender -> Stream.of(UTF_8, ISO_8859_1).anyMatch(charset -> {
                    String login = sender.name() + ":" + sender.password();
                    String expected = "Basic " + Base64.getEncoder().encodeToString(login.getBytes(charset));
                    return charset.newEncoder().canEncode(login)
                            && MessageDigest.isEqual(expected.getBytes(UTF_8), authorization.getBytes(UTF_8));
                }))
                .findFirst();
    }
}
