package io.atalaya.route.naf.intake;

import io.atalaya.api.config.Settings;
import io.atalaya.camel.runtime.Callers;
import io.atalaya.camel.runtime.HttpDoor;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** {@code etc/atalaya.intake.cfg}. */
record IntakeSettings(HttpDoor door, String party, List<Centre> senders) {

    static IntakeSettings read(Settings settings) {
        HttpDoor door = HttpDoor.read(settings, 8182);
        List<Centre> senders = settings.list("senders", "").stream()
                .map(name -> Centre.read(settings, name, door))
                .toList();
        return new IntakeSettings(door, Centre.code("from", settings.text("from", "ESP")), senders);
    }

    Callers callers() {
        return new Callers(
                Callers.ANYBODY.peers(),
                senders.stream()
                        .flatMap(sender -> sender.certificates().stream())
                        .toList(),
                false);
    }

    /**
     * Finds the sender that a caller proves to be. Where it could be several, as behind one hub's address, that is the one which
     * the message says it is from, or else the one that asks for most proof.
     */
    Optional<Centre> authenticate(Callers.Caller caller, String authorization, String from) {
        return senders.stream()
                .filter(sender -> sender.isProvenBy(caller, authorization))
                .min(Comparator.comparing((Centre sender) -> !sender.name().equals(from))
                        .thenComparing(sender -> sender.password() == null)
                        .thenComparing(sender -> sender.certificates().isEmpty()));
    }
}
