package io.atalaya.watch.rules;

import io.atalaya.api.Event;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.ZoneLabel;
import io.atalaya.watch.alerts.Finding;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The terminal was switched off, which is allowed only in port. */
final class SwitchedOff implements TrackRule {
    static final String TYPE = "switched-off";

    @Override
    public String type() {
        return TYPE;
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.EACH_FIX, Trait.COMPARES_FIXES, Trait.ENDS_AT_ONCE, Trait.UNTIL_NEXT_FIX);
    }

    @Override
    public boolean reads(Position fix, Track track) {

        return Fixes.isLive(fix);
    }

    @Override
    public List<Finding> faultsAt(Position fix, Track track) {
        if (fix.report().event() != Event.POWER_OFF) {
            return List.of();
        }
        if (Fixes.hasPlace(fix)) {
            Optional<ZoneLabel> port = track.zonesOf(fix).portAt(Fixes.place(fix));
            return finding(
                    port.isPresent(),
                    Sentence.keyed("alert.switched-off")
                            .with("place", where(port))
                            .with("time", Fixes.when(fix)));
        }
        Sentence noFix = Sentence.keyed("alert.switched-off-no-fix").with("time", Fixes.when(fix));
        return track.soundBefore(fix)
                .findFirst()
                .map(last -> {
                    Optional<ZoneLabel> port = track.zonesOf(last).portAt(Fixes.place(last));
                    // With its GPS covered for longer, the vessel could have sailed anywhere.
                    boolean recent = !track.isOverdueBetween(last, fix);
                    return finding(
                            port.isPresent() && recent,
                            noFix.then(Sentence.keyed("alert.last-known-place")
                                    .with("place", where(port))
                                    .with("time", Fixes.when(last))));
                })
                .orElseGet(() -> finding(false, noFix.then(Sentence.keyed("alert.no-earlier-place"))));
    }

    private static Sentence where(Optional<ZoneLabel> port) {
        return port.map(zone -> Sentence.keyed("place.in").with("port", zone.name()))
                .orElse(Sentence.keyed("place.outside"));
    }

    private static List<Finding> finding(boolean inPort, Sentence sentence) {
        return List.of(new Finding(inPort ? Alert.Severity.NOTICE : Alert.Severity.ALARM, () -> sentence));
    }
}
