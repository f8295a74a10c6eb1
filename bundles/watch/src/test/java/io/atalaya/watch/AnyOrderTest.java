package io.atalaya.watch;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.evidence.Box;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.watch.Alert;
import io.atalaya.simulator.iridium.Samples;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The same voyage gives the same offences, however its reports arrive. {@code -Dseeds=N} tries more voyages. */
class AnyOrderTest extends WiredWatch {
    private static final int FIXES = 30;

    /** About how a report travelled, and not about what the vessel did. */
    private static final String LATE = "late-delivery";

    private record Sent(int terminal, int code, boolean clockAhead, Fix fix) {}

    @Test
    void shuffledRepeatedLateAndAcrossRestarts() {
        closedZone();
        port(new Place(42.95, -9.05));
        Set<String> types = new TreeSet<>();
        for (int seed = 0; seed < Integer.getInteger("seeds", 12); seed++) {
            keepOneWatch();
            Random random = new Random(seed);
            int terminals = seed % 3 == 2 ? 2 : 1;
            List<Sent> voyage = voyage(random, terminals);
            List<Box> orderly = vessel(2 * seed, terminals);
            List<Box> unruly = vessel(2 * seed + 1, terminals);

            for (Sent sent : voyage) {
                clock.pass(Duration.between(clock.instant(), sent.fix().time()));
                deliver(frame(sent, orderly));
            }
            deliverAnyhow(voyage.stream().map(sent -> frame(sent, unruly)).toList(), random);

            assertThat(offences(unruly)).as("seed %d", seed).containsExactlyElementsOf(offences(orderly));
            database.relay("vms.alerts")
                    .forEach(alert -> types.add(alert.get("type").getAsString()));
        }
        assertThat(types)
                .contains(
                        "tamper",
                        "switched-off",
                        "clock-ahead",
                        "moved-while-off",
                        "impossible-speed",
                        "frozen-fix",
                        "terminals-disagree",
                        "zone-entry",
                        "zone-exit",
                        "zone-transit",
                        "closed-zone-fishing");
    }

    /** Wanders round the closed zone's south-eastern corner, and a port beside it. */
    private List<Sent> voyage(Random random, int terminals) {
        List<Sent> voyage = new ArrayList<>();
        Instant time = clock.instant();
        Place place = OUTSIDE;
        boolean fishing = false;
        for (int stuck = 0; voyage.size() < FIXES; stuck--) {
            time = time.plus(Duration.ofMinutes(random.nextInt(30, 70)));
            if (stuck <= 0) {
                place = new Place(random.nextDouble(42.9, 43.1), random.nextDouble(-9.15, -8.9));
                stuck = random.nextInt(12) == 0 ? 6 : 0;
            }
            fishing ^= random.nextInt(3) == 0;
            int oddity = random.nextInt(24);
            Place told = oddity == 0 ? null : oddity == 1 ? new Place(45, -9.5) : place;
            int code = random.nextInt(6) == 0
                    ? List.of(POWER_OFF, POWER_LOST, POWER_ON, 0x42).get(random.nextInt(4))
                    : ROUTINE;
            voyage.add(new Sent(
                    random.nextInt(terminals), code, oddity == 2, new Fix(time, told, 6.0, voyage.size(), fishing)));
        }
        return voyage;
    }

    private List<Box> vessel(int number, int terminals) {
        return IntStream.range(0, terminals)
                .mapToObj(i -> addTerminal(10 + 2 * number + i, "ESP1%08d".formatted(number)))
                .toList();
    }

    private static Bytes frame(Sent sent, List<Box> vessel) {
        Fix fix = sent.fix();
        Fix told = sent.clockAhead()
                ? new Fix(
                        fix.time().plus(Duration.ofMinutes(53)), fix.place(), fix.speed(), fix.course(), fix.fishing())
                : fix;
        return vessel.get(sent.terminal()).report(sent.code(), told, fix.time());
    }

    /** The watch may also lag behind the store, and the bus may hand it a position twice. */
    private void deliverAnyhow(List<Bytes> frames, Random random) {
        List<Bytes> arrivals = new ArrayList<>(frames);
        random.ints(5, 0, FIXES).forEach(index -> arrivals.add(frames.get(index)));
        Collections.shuffle(arrivals, random);
        relayed.clear();
        for (Bytes frame : arrivals) {
            clock.pass(Duration.ofMinutes(random.nextInt(20)));
            receive(frame);
            if (random.nextInt(4) > 0) {
                feed();
                watch().see(List.of(relayed.get(random.nextInt(relayed.size()))));
            }
            if (random.nextInt(100) == 0) {
                restart();
                keepOneWatch();
            }
        }
        feed();
    }

    private List<String> offences(List<Box> vessel) {
        String cfr = register.find(vessel.get(0).serial().digits()).cfr();
        return storedAlerts()
                .list(Selection.ALL.withVessel(cfr), false)
                .filter(alert -> !alert.withdrawn() && !alert.type().equals(LATE))
                .map(alert -> "%s %s %s %s"
                        .formatted(
                                alert.opened(),
                                alert.type(),
                                alert.severity(),
                                alert.detail().replaceAll("012\\d{6}", "its")))
                .sorted()
                .toList();
    }

    /** Its frame is older than the next fix's, but that fix was judged without it. */
    @Test
    void aReplayedFixIsALateOne() {
        closedZone();
        hear(ROUTINE, OUTSIDE);
        pass(Duration.ofMinutes(30));
        Instant entered = clock.instant();
        register.setStatus(Samples.SERIAL, Terminal.Status.SUSPENDED);
        long refused = receive(Box.SAMPLE.report(ROUTINE, fix(INSIDE), entered)).frame();
        register.setStatus(Samples.SERIAL, Terminal.Status.ACTIVE);
        sail(OUTSIDE);

        quarantine.replay(List.of(refused));
        feed();

        assertThat(alerts("zone-exit")).extracting(Alert::opened).containsExactly(clock.instant());
    }
}
