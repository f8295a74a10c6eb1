package io.atalaya.route.naf.intake;

import io.atalaya.api.config.Setting;
import io.atalaya.api.config.Settings;
import io.atalaya.camel.runtime.Callers;
import io.atalaya.camel.runtime.HttpDoor;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** {@code etc/atalaya.intake.cfg}. */
record IntakeSettings(HttpDoor door, String party, List<Centre> senders) {
    private static final int USUAL_PORT = 8182;

    static final List<Setting<?>> DOOR = HttpDoor.settings(USUAL_PORT);

    private static final Setting<String> FROM = Setting.of(
                    "from", Setting.Type.TEXT, "Our own code, in the FR of each RET.", Centre::code)
            .byDefault("ESP");
    private static final Setting<List<String>> SENDERS = Setting.list(
            "senders",
            "The centres that may send, separated by commas, such as FRA, SWE. Each must give every proof that is set for it, and at least one of NAME.password, NAME.addresses and NAME.certificate must be.",
            (key, name) -> name);

    static IntakeSettings read(Settings settings) {
        HttpDoor door = HttpDoor.read(settings, USUAL_PORT);
        List<Centre> senders = settings.find(SENDERS).orElse(List.of()).stream()
                .map(name -> Centre.read(settings, name, door))
                .toList();
        return new IntakeSettings(door, settings.get(FROM), senders);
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
