package io.atalaya.api.register;

import io.atalaya.api.Serial;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Enrolment;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A terminal (ELB) in the register.
 *
 * @param cfr its vessel's number in the EU fleet register
 * @param interval the minutes between its reports
 * @param bindings all that it has ever been bound to, oldest first
 * @param formerVessels oldest first
 * @param equipment what Annex III asks of the box, its installation and its certificates, by column
 */
public record Terminal(
        Serial serial,
        String carrier,
        Status status,
        @Nullable String cfr,
        @Nullable String vessel,
        @Nullable Integer interval,
        Map<String, String> settings,
        List<Binding> bindings,
        List<FormerVessel> formerVessels,
        Map<String, String> equipment) {
    /** A vessel that carried the terminal up to a moment; its {@code cfr} is null for a spell ashore. */
    public record FormerVessel(@Nullable String cfr, Instant until) {}

    /** A suspended terminal's frames are quarantined. A retired one has given up its identifiers. */
    public enum Status {
        ACTIVE,
        SUSPENDED,
        RETIRED
    }

    public Terminal {
        settings = Map.copyOf(settings);
        bindings = List.copyOf(bindings);
        formerVessels = List.copyOf(formerVessels);
        equipment = Map.copyOf(equipment);
    }

    /** Returns an active terminal of which nothing else is known yet. */
    public static Terminal blank(Serial serial, String carrier) {
        return new Terminal(serial, carrier, Status.ACTIVE, null, null, null, Map.of(), List.of(), List.of(), Map.of());
    }

    /** Returns the vessel that carried it at a moment. Its first vessel also covers all that came before. */
    public @Nullable String cfrAt(Instant time) {
        Optional<FormerVessel> former = formerVessels.stream()
                .filter(stay -> time.isBefore(stay.until()))
                .findFirst();
        return former.isPresent() ? former.get().cfr() : cfr;
    }

    public List<Binding> currentBindings() {
        return bindings.stream().filter(Binding::isCurrent).toList();
    }

    public Terminal withStatus(Status changed) {
        return new Terminal(
                serial, carrier, changed, cfr, vessel, interval, settings, bindings, formerVessels, equipment);
    }

    public Terminal withInterval(int minutes) {
        return new Terminal(
                serial, carrier, status, cfr, vessel, minutes, settings, bindings, formerVessels, equipment);
    }

    public Terminal withSettings(Map<String, String> changed) {
        return new Terminal(
                serial, carrier, status, cfr, vessel, interval, changed, bindings, formerVessels, equipment);
    }

    public Terminal withVesselName(@Nullable String name) {
        return new Terminal(serial, carrier, status, cfr, name, interval, settings, bindings, formerVessels, equipment);
    }

    public Enrolment enrolment() {
        return new Enrolment(
                settings, currentBindings().stream().map(Binding::holding).toList());
    }

    /** Returns the terminal as the shell writes it: each current identifier under its kind, and then the settings. */
    public Map<String, @Nullable Object> fields() {
        return fields(currentBindings());
    }

    Map<String, @Nullable Object> fields(List<Binding> held) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("serial", serial.digits());
        fields.put("carrier", carrier);
        fields.put("status", Words.of(status));
        fields.put("cfr", cfr);
        fields.put("vessel", vessel);
        fields.put("interval", interval);
        held.forEach(binding -> fields.merge(
                binding.identifier().kind(), binding.identifier().value(), (first, next) -> first + " " + next));
        fields.putAll(new TreeMap<>(settings));
        fields.putAll(new TreeMap<>(equipment));
        return fields;
    }
}
