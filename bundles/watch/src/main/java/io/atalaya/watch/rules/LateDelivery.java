package io.atalaya.watch.rules;

import io.atalaya.api.evidence.Position;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.watch.alerts.Finding;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;

/** A report took longer to arrive than the order allows (3.1.1), and no outage of ours explains it. */
final class LateDelivery implements TrackRule {
    @Override
    public String type() {
        return "late-delivery";
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.JUDGED_ONCE);
    }

    @Override
    public boolean reads(Position fix, Track track) {
        return Fixes.isLive(fix);
    }

    @Override
    public List<Finding> faultsAt(Position fix, Track track) {
        Duration delay = Duration.between(fix.effectiveTime(), fix.received()).truncatedTo(ChronoUnit.MINUTES);
        return Fixes.isSentAtOnce(fix) && delay.compareTo(track.settings().late()) > 0 && !track.waitedForOurOutage(fix)
                ? List.of(new Finding(
                        Alert.Severity.WARNING,
                        () -> Sentence.keyed("alert.late-delivery")
                                .with("time", Fixes.when(fix))
                                .with("minutes", delay.toMinutes())))
                : List.of();
    }
}
