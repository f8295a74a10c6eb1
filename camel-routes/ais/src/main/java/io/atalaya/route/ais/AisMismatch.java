package io.atalaya.route.ais;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.ClosedBecause;
import io.atalaya.api.watch.Sighting;
import io.atalaya.api.watch.SightingCheck;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** AIS and the terminal's last fix, or two AIS reports, lie further apart than the time between them allows. Either may be the false one. */
@Component(service = SightingCheck.class)
public final class AisMismatch extends AisCheck {

    @Override
    public String type() {
        return "ais-mismatch";
    }

    @Override
    public Alert.Severity severity() {
        return Alert.Severity.WARNING;
    }

    @Override
    public Optional<Sentence> sentence(Situation situation) {
        // That alarm tells of the same reports.
        if (AisOnly.findIn(situation).isPresent()) {
            return Optional.empty();
        }
        List<Sighting> twins = twins(situation);
        return twins.isEmpty() ? againstTheTerminal(situation) : Optional.of(describe(twins));
    }

    @Override
    public ClosedBecause whyEnded(Situation situation) {
        return AisOnly.findIn(situation).isPresent() ? ClosedBecause.REPLACED : ClosedBecause.CAUSE_ENDED;
    }

    private static Optional<Sentence> againstTheTerminal(Situation situation) {
        Fix fix = situation.fix();
        Place place = fix == null ? null : fix.place();
        // Once AIS shows the vessel where its terminal left it, an earlier report from elsewhere was another ship's.
        if (fix == null || place == null || place.metresTo(situation.latest().place()) <= ACROSS_A_HARBOUR_METRES) {
            return Optional.empty();
        }
        return Stream.of(situation.nearest(), situation.latest())
                .filter(seen -> isOutOfReach(seen, place, fix.time(), situation))
                .findFirst()
                .map(seen -> Sentence.keyed("alert.ais-mismatch")
                        .with("time", seen.time())
                        .with("km", Math.round(place.metresTo(seen.place()) / 1000))
                        .with("fix", fix.time())
                        .with("knots", situation.maxKnots()));
    }
}
