package io.atalaya.watch.rules;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Event;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.watch.Alert;
import io.atalaya.watch.alerts.Finding;
import java.util.List;
import java.util.Set;

/** The terminal refused a CIR because it holds another. */
final class CirConflict implements TrackRule {
    @Override
    public String type() {
        return "cir-conflict";
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.EACH_FIX);
    }

    @Override
    public boolean reads(Position fix, Track track) {
        return Fixes.isLive(fix);
    }

    @Override
    public List<Finding> faultsAt(Position fix, Track track) {
        return fix.report().event() == Event.CIR_CONFLICT
                ? List.of(new Finding(
                        Alert.Severity.ALARM,
                        () -> requireNonNullElse(fix.report().detail(), "The terminal refused a second CIR.")))
                : List.of();
    }
}
