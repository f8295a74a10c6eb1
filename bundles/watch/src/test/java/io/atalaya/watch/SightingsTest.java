package io.atalaya.watch;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Place;
import io.atalaya.api.config.Settings;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.health.Tally;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Sighting;
import io.atalaya.api.watch.SightingCheck;
import io.atalaya.api.watch.Sightings;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.watch.rules.FleetFacts;
import io.atalaya.watch.rules.SightingRule;
import io.atalaya.watch.rules.TerminalState;
import io.atalaya.watch.rules.WatchSettings;
import io.atalaya.zones.StoredZones;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** What a check of sightings is told. */
class SightingsTest extends WiredWatch implements SightingCheck {
    private final List<Situation> told = new ArrayList<>();

    @Override
    public String source() {
        return "radar";
    }

    @Override
    public String type() {
        return "radar-only";
    }

    @Override
    public Alert.Severity severity() {
        return Alert.Severity.ALARM;
    }

    @Override
    public Optional<String> check(Situation situation) {
        told.add(situation);
        return Optional.ofNullable(situation.darkSince())
                .map(since ->
                        "AIS shows it at sea, at 43, -9, at %s, while its terminal is not reporting.".formatted(since));
    }

    @Test
    void aSightingEndsNoSilenceAndItsAlertEndsWithAReport() {
        sightingChecks.add(this);
        hear(ROUTINE, AT_SEA);
        Sighting first = see("radar", AT_SEA);
        pass(HOUR);
        assertThat(open()).isEmpty();

        pass(Duration.ofHours(2));
        port(INSIDE);
        Sighting last = see("radar", INSIDE);
        pass(MINUTE);
        see("other", OUTSIDE);
        pass(MINUTE);
        assertThat(open()).containsExactlyInAnyOrder("overdue warning", "radar-only alarm");
        assertThat(told.get(told.size() - 1))
                .extracting(Situation::nearest, Situation::latest, Situation::inPort)
                .containsExactly(first, last, true);
        assertThat(positions()).hasSize(1);

        hear(ROUTINE, AT_SEA);
        assertThat(open()).isEmpty();
    }

    @Test
    void aVesselIsPassedOverUntilItIsFirstSighted() {
        sightingChecks.add(this);
        keepOneWatch();
        hear(ROUTINE, AT_SEA);
        pass(MINUTE);
        assertThat(nextJudged()).isEqualTo(Instant.MAX);

        Sighting first = see("radar", AT_SEA);
        pass(MINUTE);

        assertThat(told).extracting(Situation::latest).containsExactly(first);
        assertThat(nextJudged()).isEqualTo(clock.instant());
    }

    private Instant nextJudged() {
        StoredZones zones = new StoredZones(store, clock);
        return store.read(tables -> {
            TerminalState state = new TerminalState(
                    tables.positions().lastHeard(Samples.SERIAL).orElseThrow(),
                    List.of(),
                    FleetFacts.NONE,
                    tables,
                    zones,
                    Settings.read(settings, WatchSettings::read),
                    clock.instant());
            new SightingRule(this, new Tally()).judge(state);
            return state.horizon().until();
        });
    }

    @Test
    void itsAlertsCloseWhenItIsGone() {
        sightingChecks.add(this);
        hear(ROUTINE, AT_SEA);
        see("radar", AT_SEA);
        pass(Duration.ofHours(3));
        assertThat(open()).contains("radar-only alarm");

        sightingChecks.clear();
        pass(MINUTE);
        assertThat(open()).containsExactly("overdue warning");
    }

    @Test
    void onlyTheOldOnesOfOneSourceExpire() {
        Sighting other = see("other", AT_SEA);
        see("radar", AT_SEA);
        pass(MINUTE);
        Sighting recent = see("radar", AT_SEA);

        Sightings sightings = new StoredSightings(store);
        sightings.removeBefore("radar", clock.instant());
        assertThat(sightings.list(null, Selection.ALL)).containsExactly(other, recent);
    }

    private Sighting see(String source, Place place) {
        Sighting sighting = new Sighting(source, VESSEL, "1", clock.instant(), clock.instant(), place, 3.0, null, null);
        new StoredSightings(store).add(List.of(sighting, sighting));
        return sighting;
    }
}
