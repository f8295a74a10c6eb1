package io.atalaya.watch.rules;

import io.atalaya.api.Place;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.watch.alerts.Finding;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** A fix lies far from the carrier's own estimate, which any carrier may give in a frame's header under these names. */
final class LocationMismatch implements TrackRule {
    @Override
    public String type() {
        return "location-mismatch";
    }

    @Override
    public boolean reads(Position fix, Track track) {
        return Fixes.isLive(fix) && Fixes.hasPlace(fix);
    }

    @Override
    public List<Finding> faultsAt(Position fix, Track track) {
        Map<String, Object> header = track.headerOf(fix);
        if (!(header.get("networkLat") instanceof Number lat
                        && header.get("networkLon") instanceof Number lon
                        && header.get("networkRadiusKm") instanceof Number radius)
                || !(Math.abs(lat.doubleValue()) <= 90 && Math.abs(lon.doubleValue()) <= 180)) {
            return List.of();
        }
        double metres = Fixes.place(fix).metresTo(new Place(lat.doubleValue(), lon.doubleValue()));
        double allowed = (track.settings().mismatchKm() + 3 * radius.doubleValue()) * 1000
                + track.settings().metresWithin(Duration.between(fix.effectiveTime(), fix.carried()));
        return metres <= allowed
                ? List.of()
                : List.of(new Finding(
                        Alert.Severity.ALARM,
                        () -> Sentence.keyed("alert.location-mismatch")
                                .with("time", Fixes.when(fix))
                                .with("km", Math.round(metres / 1000))
                                .with("radius", radius)));
    }
}
