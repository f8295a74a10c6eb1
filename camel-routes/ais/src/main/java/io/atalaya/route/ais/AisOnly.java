package io.atalaya.route.ais;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Place;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.ClosedBecause;
import io.atalaya.api.watch.Sighting;
import io.atalaya.api.watch.SightingCheck;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** AIS shows the vessel at sea while its terminal is overdue or switched off. */
@Component(service = SightingCheck.class)
public final class AisOnly extends AisCheck {
    private static final int UNDER_WAY_KNOTS = 2;

    @Override
    public String type() {
        return "ais-only";
    }

    @Override
    public Alert.Severity severity() {
        return Alert.Severity.ALARM;
    }

    @Override
    public Optional<Sentence> sentence(Situation situation) {
        return findIn(situation);
    }

    @Override
    public ClosedBecause whyEnded(Situation situation) {
        return situation.darkSince() == null ? ClosedBecause.REPORTS_RESUMED : ClosedBecause.CAUSE_ENDED;
    }

    /** Of two ships with one MMSI either may be ours, so it does not matter which was heard last. */
    static Optional<Sentence> findIn(Situation situation) {
        Instant dark = situation.darkSince();
        List<Sighting> twins = twins(situation);
        return (twins.isEmpty() ? Stream.of(situation.latest()) : situation.recent().stream())
                .filter(seen -> dark != null && seen.time().isAfter(dark) && isAtSea(seen, situation))
                .findFirst()
                .map(seen -> twins.isEmpty()
                        ? Sentence.keyed("alert.ais-only")
                                .with("place", seen.place())
                                .with("time", seen.time())
                        : describe(twins).then(Sentence.keyed("alert.ais-twin-at-sea")));
    }

    /** Not every port is a zone, so one that lies still where its terminal left it is taken to be moored. */
    private static boolean isAtSea(Sighting seen, Situation situation) {
        Place last = situation.fix() == null ? null : situation.fix().place();
        return !situation.isInPort().test(seen)
                && (requireNonNullElse(seen.speed(), 0.0) >= UNDER_WAY_KNOTS
                        || (last != null && last.metresTo(seen.place()) > ACROSS_A_HARBOUR_METRES));
    }
}
