package io.atalaya.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.atalaya.api.Fix;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.watch.Alert;
import io.atalaya.elb.RealTracks;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/**
 * Measures {@code likely-fishing} on five real boats with their buttons off, against the labels of the tracks' authors. A fix counts as taken
 * if it lies within an alarm's period. {@code -Dminutes=N} measures another reporting interval.
 */
class LabelledTracksTest extends WiredWatch {
    private static final int MINUTES = Integer.getInteger("minutes", 15);

    /** The tracks are short, so they are sampled from each offset of this many minutes. */
    private static final int STEP = 5;

    @Test
    void itFindsMostFishingAndLittleTravel() throws IOException {
        zone("'name':'Algarve','kind':'closed'", "[[[-10,36],[-6,36],[-6,39],[-10,39],[-10,36]]]");
        Map<Boolean, DoubleSummaryStatistics> taken =
                Map.of(true, new DoubleSummaryStatistics(), false, new DoubleSummaryStatistics());
        int number = 10;
        for (int offset = 0; offset < MINUTES; offset += STEP) {
            for (RealTracks.LabelledBoat boat : RealTracks.labelled(MINUTES, offset, STEP)) {
                Predicate<Fix> inAnAlarm = replay(boat, number++);
                boat.fixes().stream()
                        .filter(fix -> fix.fishing() != null)
                        .forEach(fix -> taken.get(fix.fishing()).accept(inAnAlarm.test(fix) ? 100 : 0));
            }
        }
        DoubleSummaryStatistics fishing = taken.get(true);
        DoubleSummaryStatistics travel = taken.get(false);
        System.out.printf(
                "Every %d minutes: %.1f%% of %d fishing fixes, and %.1f%% of %d travel fixes%n",
                MINUTES, fishing.getAverage(), fishing.getCount(), travel.getAverage(), travel.getCount());

        assumeTrue(MINUTES <= 15, "Longer intervals fall short, as docs/watch.md says");
        assertThat(fishing.getAverage()).isGreaterThanOrEqualTo(85);
        assertThat(travel.getAverage()).isLessThanOrEqualTo(10);
    }

    private Predicate<Fix> replay(RealTracks.LabelledBoat boat, int number) {
        String cfr = "ESP1%08d".formatted(number);
        Box box = addTerminal(number, cfr);
        register.edit(box.serial(), Map.of("gear", boat.gear()), null);
        Duration shift =
                Duration.between(boat.fixes().get(0).time(), clock.instant().plus(HOUR));
        Watch watch = watch();
        for (Fix real : boat.fixes()) {
            Instant time =
                    clock.pass(Duration.between(clock.instant(), real.time().plus(shift)));
            receive(box.report(ROUTINE, new Fix(time, real.place(), real.speed(), real.course(), false), time));
            watch.see(relay());
        }
        List<Alert> alarms = alertsOf(cfr).stream()
                .filter(alert -> alert.type().equals("likely-fishing"))
                .toList();
        return fix -> alarms.stream()
                .anyMatch(alarm -> new Selection(null, alarm.opened(), alarm.ended(), 0)
                        .spans(fix.time().plus(shift)));
    }
}
