package io.atalaya.watch.rules;

import io.atalaya.api.Event;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.watch.alerts.Finding;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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
                        Alert.Severity.ALARM, () -> describe(fix.report().detail())))
                : List.of();
    }

    /** A position has its detail as text alone. */
    private static Sentence describe(@Nullable String detail) {
        return detail == null ? Sentence.keyed("alert.second-cir") : Sentence.of(detail);
    }
}
