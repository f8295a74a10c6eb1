package io.atalaya.watch.rules;

import io.atalaya.api.Event;
import io.atalaya.api.evidence.Position;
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
        return Set.of(Trait.EACH_FIX, Trait.COMPARES_FIXES, Trait.ENDS_AT_ONCE);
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
            Optional<ZoneLabel> port = track.zones().portAt(Fixes.place(fix));
            return finding(port.isPresent(), "Switched off %s at %s.".formatted(where(port), Fixes.when(fix)));
        }
        String noFix = "Switched off with no fix at %s.".formatted(Fixes.when(fix));
        return track.soundBefore(fix)
                .findFirst()
                .map(last -> {
                    Optional<ZoneLabel> port = track.zones().portAt(Fixes.place(last));
                    // With its GPS covered for longer, the vessel could have sailed anywhere.
                    boolean recent = Fixes.timeBetween(last, fix).compareTo(track.untilOverdue(fix)) <= 0;
                    return finding(
                            port.isPresent() && recent,
                            "%s Its last known place was %s, at %s.".formatted(noFix, where(port), Fixes.when(last)));
                })
                .orElseGet(() -> finding(false, noFix + " No earlier place is known."));
    }

    private static String where(Optional<ZoneLabel> port) {
        return port.map(zone -> "in " + zone.name()).orElse("outside any known port");
    }

    private static List<Finding> finding(boolean inPort, String detail) {
        return List.of(new Finding(inPort ? Alert.Severity.NOTICE : Alert.Severity.ALARM, () -> detail));
    }
}
