package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Place;
import io.atalaya.api.command.Instruction;
import io.atalaya.simulator.iridium.MoSession;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.watch.WiredWatch;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the duty officer reads. Each time of day stands as T. */
class AlertDetailsTest extends WiredWatch {
    private static final Place NORTH = new Place(44.1, -9.5);

    @Test
    void ofZones() {
        zone("'name':'Veda','kind':'closed','interval':30");
        sail(OUTSIDE);
        pass(HOUR);
        hear(ROUTINE, fishing(INSIDE));
        pass(MINUTE);
        hear(ROUTINE, fix(null));
        assertThat(open()).contains("zone-entry notice", "closed-zone-fishing alarm");
        sail(OUTSIDE);
        pass(Duration.ofHours(2));
        hear(ROUTINE, NORTH);
        assertThat(said("zone-entry")).containsExactly("Inside Veda at T.");
        assertThat(said("closed-zone-fishing")).containsExactly("Fishing inside Veda, which is closed, at T.");
        assertThat(said("zone-interval")).containsExactly("Reports every 60 minutes in a zone that demands 30.");
        assertThat(said("zone-exit")).containsExactly("Out of Veda at T.");
        assertThat(said("zone-transit"))
                .singleElement()
                .asString()
                .startsWith("The line from one fix to the next runs through Veda, which is closed, ");
    }

    @Test
    void aZoneThatDemandsTheTerminalsOwnIntervalRaisesNothing() {
        zone("'name':'Banco','interval':60");
        sail(INSIDE);
        pass(MINUTE);
        assertThat(said("zone-interval")).isEmpty();
    }

    @Test
    void ofMovement() {
        sail(AT_SEA, new Place(43, -10));
        hear(POWER_OFF, new Place(43, -10));
        pass(HOUR);
        hear(POWER_ON, new Place(43.1, -10));
        assertThat(said("impossible-speed"))
                .singleElement()
                .asString()
                .startsWith("Moved 111 km ")
                .endsWith(", which is over 40 knots.");
        assertThat(said("moved-while-off")).singleElement().asString().startsWith("Moved 11120 m while off, ");
        assertThat(said("switched-off")).containsExactly("Switched off outside any known port at T.");
    }

    @Test
    void ofAFrozenFixAndASecondTerminal() {
        sail(AT_SEA, AT_SEA, AT_SEA, AT_SEA, AT_SEA);
        assertThat(said("frozen-fix"))
                .singleElement()
                .asString()
                .endsWith(" is at 42.000000, -10.000000, though it reports 3.0 knots.");
        pass(MINUTE);
        Box other = addTerminal(2, VESSEL);
        pass(MINUTE);
        deliver(other.report(ROUTINE, fix(new Place(43, -10)), clock.instant()));
        assertThat(said("terminals-disagree"))
                .singleElement()
                .asString()
                .endsWith(" at T lies 111 km from terminal 011000001 at T.");
    }

    @Test
    void eachTamperingIsAnAlertOfItsOwn() {
        for (int times = 0; times < 2; times++) {
            pass(MINUTE);
            hear(POWER_LOST, AT_SEA);
        }
        assertThat(said("tamper")).hasSize(2).containsOnly("The terminal tells of power-lost at T.");
    }

    @Test
    void ofDelaysAndClocks() {
        pass(HOUR);
        hear(ROUTINE, aged(10, AT_SEA));
        pass(Duration.ofMinutes(20));
        hear(ROUTINE, aged(11, AT_SEA));
        hear(ROUTINE, aged(-60, AT_SEA));
        assertThat(said("late-delivery")).containsExactly("The report of T took 11 minutes to arrive.");
        assertThat(said("clock-ahead"))
                .containsExactly("A fix dated T was sent at T. It is kept, but is not current and not forwarded.");
    }

    @Test
    void ofAFixFarFromTheEstimate() {
        for (Place place : Arrays.asList(null, AT_SEA)) {
            pass(MINUTE);
            deliver(new MoSession(
                            1,
                            Samples.IMEI,
                            1,
                            0,
                            clock.instant(),
                            new Place(44, -10),
                            Payloads.report(Samples.CIR, ROUTINE, fix(place), false))
                    .toBytes());
        }
        assertThat(said("location-mismatch"))
                .singleElement()
                .asString()
                .startsWith("The fix of T lies 222 km from the network's own estimate");
    }

    @Test
    void ofAColdStartAndAnUnansweredPoll() {
        hear(POWER_OFF, AT_SEA);
        pass(Duration.ofHours(3));
        assertThat(said("overdue"))
                .containsExactly(
                        "Nothing since T, when it was switched off outside any known port. It should report every 1h.");
        hear(POWER_ON, fix(null));
        pass(MINUTE);
        assertThat(said("no-fix"))
                .containsExactly("It reports again, but has given no place since T. Its GPS may still be starting.");
        pass(Duration.ofMinutes(10));
        send(new Instruction.Poll(false));
        pass(Duration.ofMinutes(12));
        assertThat(said("poll-unanswered")).containsExactly("No report since it was polled at T.");
    }

    private List<String> said(String type) {
        return details(type).stream()
                .map(detail -> detail.replaceAll("\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z", "T"))
                .toList();
    }
}
