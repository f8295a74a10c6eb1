package io.atalaya.api.register;

import io.atalaya.api.Serial;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A terminal or a vessel as the shell and the HTTP API show it: today or at a moment, with its history.
 *
 * @param owner its owner's details, unless they were not asked for or it is a terminal
 * @param history in the order of entry
 */
public record RegisterRecord(
        Map<String, @Nullable Object> fields, @Nullable Map<String, String> owner, List<RegisterChange> history) {
    public static RegisterRecord ofTerminal(Register register, Terminal today, @Nullable Instant at) {
        Map<String, @Nullable Object> fields = at == null
                ? today.fields()
                : register.terminalAt(today.serial(), at)
                        .orElseThrow()
                        .fields(today.bindings().stream()
                                .filter(binding -> binding.inForceAt(at))
                                .toList());
        return new RegisterRecord(dated(register, fields, at), null, register.changes(today.serial(), null, null));
    }

    /** {@code cfr} is as {@link Register#findVessel} gives it. Owners, past and present, are for the admin role alone. */
    public static RegisterRecord ofVessel(Register register, String cfr, @Nullable Instant at, boolean withOwners) {
        Optional<Vessel> ours = at == null ? register.vessel(cfr) : register.vesselAt(cfr, at);
        // A mistaken move leaves a foreign vessel's CFR in the register, with nothing under it.
        Optional<Vessel> foreign = ours.filter(vessel ->
                                vessel.name() != null || !register.aboard(cfr).isEmpty())
                        .isPresent()
                ? Optional.empty()
                : register.foreignVessel(cfr, at);
        Map<String, @Nullable Object> fields = foreign.or(() -> ours)
                .orElseGet(() -> new Vessel(cfr, Map.of()))
                .fields();
        fields.put("foreign", ours.isEmpty() || foreign.isPresent());
        fields.put(
                "terminals",
                (at == null ? register.aboard(cfr) : register.aboardAt(cfr, at))
                        .stream().map(Serial::digits).toList());
        List<RegisterChange> history = register.changes(cfr, null, null);
        if (!withOwners) {
            return new RegisterRecord(dated(register, fields, at), null, history);
        }
        Ownership owner = at == null ? new Ownership(register.owner(cfr), null) : register.ownerAt(cfr, at);
        if (owner.unknownBefore() != null) {
            fields.put("ownerUnknownBefore", owner.unknownBefore().toString());
        }
        return new RegisterRecord(
                dated(register, fields, at),
                owner.details(),
                Stream.concat(
                                history.stream().filter(change -> change.kind() != RegisterChange.Kind.OWNER),
                                register.ownerChanges(cfr).stream())
                        .sorted(Comparator.comparing(RegisterChange::entered))
                        .toList());
    }

    private static Map<String, @Nullable Object> dated(
            Register register, Map<String, @Nullable Object> fields, @Nullable Instant at) {
        if (at != null) {
            fields.put("at", at.toString());
        }
        fields.put("historyBegins", register.begins().map(Instant::toString).orElse(null));
        return fields;
    }

    /** Returns the history as the shell writes it. */
    public List<Map<String, @Nullable Object>> historyFields() {
        return history.stream().map(RegisterChange::fields).toList();
    }

    /** Leaves the owner out. */
    @Override
    public String toString() {
        return fields.toString();
    }
}
