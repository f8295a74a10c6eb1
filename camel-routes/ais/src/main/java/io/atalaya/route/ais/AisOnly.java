package io.atalaya.route.ais;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Place;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Sighting;
import io.atalaya.api.watch.SightingCheck;
import java.time.Instant;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** AIS shows the vessel at sea while its terminal is overdue or switched off. */
@Component
public final class AisOnly implements SightingCheck {
    private static final int UNDER_WAY_KNOTS = 2;
    private static final int ACROSS_A_HARBOUR_METRES = 2000;

    @Override
    public String source() {
        return AisReportFilter.SOURCE;
    }

    @Override
    public String type() {
        return "ais-only";
    }

    @Override
    public Alert.Severity severity() {
        return Alert.Severity.ALARM;
    }

    @Override
    public Optional<String> check(Situation situation) {
        return sentence(situation).map(Sentence::detail);
    }

    @Override
    public Optional<Sentence> sentence(Situation situation) {
        Sighting seen = situation.latest();
        Instant dark = situation.darkSince();
        return dark != null && seen.time().isAfter(dark) && isAtSea(situation)
                ? Optional.of(Sentence.keyed("alert.ais-only")
                        .with("place", seen.place())
                        .with("time", seen.time()))
                : Optional.empty();
    }

    /** Not every port is a zone, so one that lies still where its terminal left it is taken to be moored. */
    private static boolean isAtSea(Situation situation) {
        Sighting seen = situation.latest();
        Place last = situation.fix() == null ? null : situation.fix().place();
        return !situation.inPort()
                && (requireNonNullElse(seen.speed(), 0.0) >= UNDER_WAY_KNOTS
                        || (last != null && last.metresTo(seen.place()) > ACROSS_A_HARBOUR_METRES));
    }
}
