package io.atalaya.watch.rules;

import io.atalaya.api.evidence.ForeignVessel;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.ClosureRules;
import io.atalaya.api.watch.VesselFacts;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.ZoneVersion;
import io.atalaya.store.Tables;
import io.atalaya.watch.alerts.Finding;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A zone whose rules concern a vessel at one moment. */
public record ZoneInForce(ZoneVersion version, ClosureRules.Verdict verdict) {
    /** Keeps those of some zones that concern a vessel. The register is read only for a zone that has rules. */
    public static Stream<ZoneInForce> among(List<ZoneVersion> zones, Instant time, Supplier<VesselFacts> vessel) {
        return zones.stream()
                .filter(zone -> zone.rules().inForceAt(time))
                .map(zone -> new ZoneInForce(
                        zone,
                        zone.rules()
                                .judge(
                                        time,
                                        zone.rules().equals(ClosureRules.NONE) ? VesselFacts.UNKNOWN : vessel.get())))
                .filter(zone -> zone.verdict.concerned());
    }

    /** Returns what the register had of a vessel at a time or, failing that, what its reports say. */
    public static VesselFacts vessel(Tables tables, @Nullable String cfr, ForeignVessel reported, Instant time) {
        return Optional.ofNullable(cfr)
                .flatMap(known -> tables.history().vesselAt(known, time))
                .map(VesselFacts::of)
                .orElseGet(() -> VesselFacts.of(cfr, reported));
    }

    public String name() {
        return version.name();
    }

    public boolean isClosed() {
        return version.label().kind() == Zone.Kind.CLOSED;
    }

    /** Makes a finding about this zone, which says what was not known of the vessel. */
    Finding finding(Alert.Severity severity, Supplier<Sentence> what) {
        return new Finding(name(), severity, () -> {
            Sentence sentence = what.get().with("zone", name());
            if (verdict.gearUnknown()) {
                sentence = sentence.then(Sentence.keyed("alert.gear-unknown")
                        .with("gears", String.join(", ", version.rules().gears())));
            }
            return verdict.flagUnknown()
                    ? sentence.then(Sentence.keyed("alert.flag-unknown")
                            .with("flags", String.join(", ", version.rules().flags())))
                    : sentence;
        });
    }
}
