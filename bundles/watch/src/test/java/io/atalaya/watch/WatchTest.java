package io.atalaya.watch;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.atalaya.api.Place;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.evidence.Box;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.health.Health;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.watch.Alert;
import io.atalaya.simulator.iridium.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for every rule. */
class WatchTest extends WiredWatch {
    private static final String NEXT_VESSEL = "ESP000000002";

    @Test
    void anOffenceItsPositionAndItsTrackStayWithTheVesselWhenTheTerminalMoves() {
        closedZone();
        hear(0x45, fishing(INSIDE));
        pass(Duration.ofMinutes(10));
        edit("cfr", NEXT_VESSEL);
        pass(MINUTE);
        assertThat(evidence.currentPosition(Samples.SERIAL)).isEmpty();

        sail(new Place(36, -7));
        assertThat(open()).as("no exit, and no impossible speed").containsExactly("closed-zone-fishing alarm");
        assertThat(alertsOf(VESSEL)).hasSize(1);
        assertThat(alertsOf(NEXT_VESSEL)).isEmpty();
        assertThat(evidence.positions(Selection.ALL.withVessel(VESSEL)))
                .extracting(position -> position.report().fix().place())
                .containsExactly(INSIDE);
        assertThat(evidence.positions(Selection.ALL.withVessel(NEXT_VESSEL))).hasSize(1);

        storedAlerts().acknowledge(1, "officer", "Case opened");
        pass(MINUTE);
        assertThat(open()).isEmpty();
    }

    @Test
    void aVesselsNextTerminalCarriesOnItsTrack() {
        closedZone();
        hear(0x45, fishing(INSIDE));
        register.setStatus(Samples.SERIAL, Terminal.Status.SUSPENDED);
        pass(HOUR);
        assertThat(open()).containsExactly("closed-zone-fishing alarm");

        Box next = addTerminal(2, VESSEL);
        deliver(next.report(ROUTINE, fix(OUTSIDE), clock.instant()));
        pass(Duration.ofHours(2));
        deliver(next.report(ROUTINE, fix(OUTSIDE), clock.instant()));
        assertThat(alertsOf(VESSEL)).extracting(Alert::type).containsExactly("closed-zone-fishing", "zone-exit");
        assertThat(open()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"FRA000000001, FRA000000001", ", FABC"})
    void aForeignVesselGetsTheSameZoneAlertsUntilItIsNoLongerReported(String cfr, String name) {
        closedZone();
        plugins.addCodec(new ForeignCodec());
        Sender.Foreign vessel = new Sender.Foreign(name, "FRA", cfr);
        for (Place place : List.of(OUTSIDE, INSIDE)) {
            assertThat(open()).isEmpty();
            intake.accept(ForeignCodec.frame(vessel, place, clock.pass(Duration.ofMinutes(9))))
                    .join();
            pass(Duration.ofMinutes(30));
            feed();
        }

        assertThat(open()).containsExactly("zone-entry notice", "closed-zone-fishing alarm");
        assertThat(alerts()).allSatisfy(alert -> {
            assertThat(alert.cfr()).isEqualTo(cfr);
            assertThat(alert.detail()).startsWith("Foreign vessel " + name + ": ");
        });
        pass(Duration.ofHours(13));
        assertThat(open()).containsExactly("overdue warning", "silent alarm");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aForeignVesselCannotSailFasterThanOursWheneverItsCfrComes(boolean judgedBeforeIt) {
        plugins.addCodec(new ForeignCodec());
        for (int lat : List.of(43, 45)) {
            intake.accept(ForeignCodec.frame(
                            new Sender.Foreign("FABC", "FRA", null),
                            new Place(lat, -9),
                            clock.pass(Duration.ofMinutes(9))))
                    .join();
        }
        if (judgedBeforeIt) {
            feed();
        }
        intake.accept(ForeignCodec.frame(
                        new Sender.Foreign("FABC", "FRA", "FRA000000001"),
                        new Place(45, -9),
                        clock.pass(Duration.ofMinutes(9))))
                .join();
        feed();

        assertThat(alerts()).singleElement().satisfies(alert -> {
            assertThat(alert.detail()).contains("Moved 222 km");
            assertThat(alert.cfr()).isEqualTo("FRA000000001");
        });
    }

    @Test
    void aRestartAndARedeliveryRepeatNoAlertAndKeepTheAcknowledgement() {
        hear(POWER_LOST, AT_SEA);
        pass(Duration.ofHours(3));
        storedAlerts().acknowledge(1, "officer", "Called the skipper");
        hear(ROUTINE, AT_SEA);
        List<Alert> before = alerts();

        restart();
        feedEverythingAgain();
        pass(MINUTE);

        assertThat(alerts()).isEqualTo(before).first().extracting(Alert::note).isEqualTo("Called the skipper");
    }

    @Test
    void eachReportOfABatchSeesWhatThoseBeforeItDid() {
        for (int code : new int[] {POWER_OFF, ROUTINE, POWER_OFF}) {
            Instant time = clock.pass(Duration.ofMinutes(10));
            receive(Box.SAMPLE.report(code, fix(AT_SEA), time));
        }
        feed();
        watch().see(relayed);

        assertThat(alerts())
                .extracting(Alert::type, alert -> alert.closed() == null)
                .containsExactly(tuple("switched-off", false), tuple("switched-off", true));
    }

    @Test
    void aPositionOfATerminalThatIsNotRegisteredHoldsBackNoOther() {
        receive(Box.SAMPLE.report(POWER_OFF, fix(AT_SEA), clock.instant()));
        Position ours = relay().get(0);
        Position stray = new Position(
                UUID.randomUUID(), new Serial("099999999"), "iridium", null, ours.report(), clock.instant(), 99);

        watch().see(List.of(stray, ours));

        assertThat(open()).containsExactly("switched-off alarm");
    }

    @Test
    void aFleetOfSeveralPagesIsCheckedToItsLastTerminal() throws IOException {
        String rows = IntStream.range(0, 600)
                .mapToObj(i -> "05%07d,iridium,3002340500%05d".formatted(i, i))
                .collect(joining("\n", "serial,carrier,imei\n", ""));
        register.importFile(Files.writeString(folder.resolve("fleet.csv"), rows), false);
        pass(Duration.ofHours(5));
        assertThat(open()).hasSize(601).containsOnly("overdue warning");

        register.setStatus(new Serial("050000599"), Terminal.Status.RETIRED);
        pass(MINUTE);
        assertThat(alerts())
                .filteredOn(alert -> alert.closed() != null)
                .extracting(Alert::terminal)
                .containsExactly(new Serial("050000599"));
    }

    @Test
    void aCheckThatFailsShowsInTheStatusUntilOneSucceeds() {
        CheckStatus status = new CheckStatus();
        status.record(() -> {
            throw new RefusedException("No disk.");
        });
        assertThat(status.applyTo(health()))
                .extracting(Health::state, Health::reason)
                .containsExactly(
                        Health.State.DEGRADED,
                        "No silence is being noticed, since the check of the fleet fails: No disk.");

        status.record(List::of);
        assertThat(status.applyTo(health()).state()).isEqualTo(Health.State.UP);
    }
}
