package io.atalaya.route.ais;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.SightingCheck;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** AIS and the terminal's last fix lie further apart than the time between them allows. Either may be the false one. */
@Component
public final class AisMismatch implements SightingCheck {
    /** A terminal's times are whole or even minutes, and a feed may stamp a report late. */
    private static final Duration SLACK = Duration.ofMinutes(3);

    @Override
    public String source() {
        return AisReportFilter.SOURCE;
    }

    @Override
    public String type() {
        return "ais-mismatch";
    }

    @Override
    public Alert.Severity severity() {
        return Alert.Severity.WARNING;
    }

    @Override
    public Optional<String> check(Situation situation) {
        return sentence(situation).map(Sentence::detail);
    }

    @Override
    public Optional<Sentence> sentence(Situation situation) {
        Fix fix = situation.fix();
        Place place = fix == null ? null : fix.place();
        if (fix == null || place == null) {
            return Optional.empty();
        }
        return Stream.of(situation.nearest(), situation.latest())
                .filter(seen -> place.metresTo(seen.place())
                        > situation.maxKnots()
                                * 1852.0
                                * Duration.between(fix.time(), seen.time())
                                        .abs()
                                        .plus(SLACK)
                                        .toSeconds()
                                / 3600)
                .findFirst()
                .map(seen -> Sentence.keyed("alert.ais-mismatch")
                        .with("time", seen.time())
                        .with("km", Math.round(place.metresTo(seen.place()) / 1000))
                        .with("fix", fix.time())
                        .with("knots", situation.maxKnots()));
    }
}
