package io.atalaya.watch;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Serial;
import io.atalaya.api.evidence.Box;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.watch.Alert;
import io.atalaya.core.StoredCorrections;
import io.atalaya.simulator.iridium.Samples;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

        Set<String> types = new TreeSet<>();
        for (int seed = 0; seed < Integer.getInteger("seeds", 12); seed++) {
            closures(seed);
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
            deliverAnyhow(voyage.stream().map(sent -> frame(sent, unruly)).toList(), List.of(), random);

            assertThat(offences(cfr(2 * seed + 1)))
                    .as("seed %d", seed)
                    .containsExactlyElementsOf(offences(cfr(2 * seed)));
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
                        "closed-zone-fishing",
                        "likely-fishing");
    }

    /**
     * One terminal of each fleet changes vessel, and the interval changes. One register hears of each on time. The other hears late, after
     * a wrong move and some wrong manual positions, while the reports come in any order.
     */
    @Test
    void correctedLate() {

        for (int seed = 0; seed < Integer.getInteger("seeds", 6); seed++) {
            closures(seed);
            keepOneWatch();
            Random random = new Random(seed);
            int terminals = 1 + seed % 2;
            List<Sent> voyage = voyage(random, terminals);
            List<Box> orderly = vessel(2 * seed, terminals);
            List<Box> unruly = vessel(2 * seed + 1, terminals);
            Serial corrected = unruly.get(0).serial();
            Instant began = clock.instant();
            Sent moved = voyage.get(random.nextInt(1, FIXES));
            Sent hastened = voyage.get(random.nextInt(1, FIXES));
            for (Sent sent : voyage) {
                clock.pass(Duration.between(clock.instant(), sent.fix().time()));
                if (sent.equals(moved)) {
                    register.edit(orderly.get(0).serial(), Map.of("cfr", cfr(1000 + 2 * seed)), null);
                }
                if (sent.equals(hastened)) {
                    register.edit(orderly.get(0).serial(), Map.of("interval", "15"), null);
                }
                deliver(frame(sent, orderly));
            }
            register.edit(corrected, Map.of("interval", "15"), hastened.fix().time());
            clock.pass(MINUTE);
            register.edit(corrected, Map.of("interval", "240"), null);

            List<Runnable> corrections = new ArrayList<>();
            Instant wrongly = voyage.get(random.nextInt(FIXES)).fix().time();
            String wrongVessel = cfr(random.nextBoolean() ? 1001 + 2 * seed : 2000 + seed);
            corrections.add(() -> register.edit(corrected, Map.of("cfr", wrongVessel), wrongly));
            String first = cfr(2 * seed + 1);
            String second = cfr(1001 + 2 * seed);
            corrections.add(() -> register.edit(corrected, Map.of("cfr", first), began));
            corrections.add(() ->
                    register.edit(corrected, Map.of("cfr", second), moved.fix().time()));
            for (int index : random.ints(0, FIXES).distinct().limit(3).toArray()) {
                Instant time = voyage.get(index).fix().time().minus(Duration.ofMinutes(10));
                String id = enter(
                        corrected,
                        new Fix(time, random.nextBoolean() ? INSIDE : OUTSIDE, 3.0, 0, random.nextBoolean()));
                corrections.add(
                        random.nextInt(corrections.size() + 1),
                        () -> new StoredCorrections(store, clock).withdraw(id, "A slip"));
            }
            deliverAnyhow(voyage.stream().map(sent -> frame(sent, unruly)).toList(), corrections, random);

            assertThat(offences(first)).as("seed %d", seed).containsExactlyElementsOf(offences(cfr(2 * seed)));
            assertThat(offences(second)).as("seed %d", seed).containsExactlyElementsOf(offences(cfr(1000 + 2 * seed)));
            assertThat(offences(cfr(2000 + seed))).as("seed %d", seed).isEmpty();
            database.relay("vms.alerts");
        }
    }

    /** One closure always holds. Another in the same place begins and ends during the voyage. Every other time the port lies inside them. */
    private void closures(int seed) {
        closedZone();
        zone("'name':'Temporal','kind':'closed','gears':'trawl','from':'%s','until':'%s'"
                .formatted(
                        clock.instant().plus(Duration.ofHours(5)),
                        clock.instant().plus(Duration.ofHours(17))));
        port(seed % 2 == 0 ? new Place(42.95, -9.05) : new Place(43.03, -9.08), 4000);
        clock.pass(MINUTE);
    }

    /** Wanders round the closed zone's south-eastern corner, and tows there at times. */
    private List<Sent> voyage(Random random, int terminals) {
        List<Sent> voyage = new ArrayList<>();
        Instant time = clock.instant();
        Place place = OUTSIDE;
        boolean fishing = false;
        int towing = 0;
        for (int stuck = 0; voyage.size() < FIXES; stuck--) {
            time = time.plus(Duration.ofMinutes(random.nextInt(30, 70)));
            if (towing-- > 0) {
                place = new Place(random.nextDouble(43.02, 43.05), random.nextDouble(-9.1, -9.06));
            } else if (stuck <= 0) {
                towing = random.nextInt(6) == 0 ? 7 : 0;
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
                    random.nextInt(terminals),
                    code,
                    oddity == 2,
                    new Fix(time, told, towing > 0 && random.nextInt(5) > 0 ? 3.0 : 6.0, voyage.size(), fishing)));
        }
        return voyage;
    }

    private List<Box> vessel(int number, int terminals) {
        return IntStream.range(0, terminals)
                .mapToObj(i -> addTerminal(10 + 2 * number + i, cfr(number)))
                .toList();
    }

    private static String cfr(int number) {
        return "ESP1%08d".formatted(number);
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
    private void deliverAnyhow(List<Bytes> frames, List<Runnable> corrections, Random random) {
        Iterator<Runnable> due = corrections.iterator();
        List<Bytes> arrivals = new ArrayList<>(frames);
        random.ints(5, 0, FIXES).forEach(index -> arrivals.add(frames.get(index)));
        Collections.shuffle(arrivals, random);
        relayed.clear();
        for (Bytes frame : arrivals) {
            clock.pass(Duration.ofMinutes(random.nextInt(20)));
            receive(frame);
            if (due.hasNext() && random.nextInt(7) == 0) {
                due.next().run();
            }
            if (random.nextInt(4) > 0) {
                feed();
                watch().see(List.of(relayed.get(random.nextInt(relayed.size()))));
            }
            if (random.nextInt(100) == 0) {
                restart();
                keepOneWatch();
            }
        }
        due.forEachRemaining(correction -> {
            correction.run();
            feed();
        });
        feed();
    }

    /** An alert that lasts to the track's end has its last fix for an end if it is closed, and none if open. */
    private List<String> offences(String cfr) {
        Instant settled = store.read(tables -> tables.positions().track(cfr, clock.instant(), true, 6)).stream()
                .map(Position::effectiveTime)
                .min(Comparator.naturalOrder())
                .orElse(Instant.MAX);
        return storedAlerts()
                .list(Selection.ALL.withVessel(cfr), false)
                .filter(alert -> !alert.withdrawn() && !alert.type().equals(LATE))
                .map(alert -> "%s %s %s %s %s"
                        .formatted(
                                alert.opened(),
                                Optional.ofNullable(alert.ended())
                                        .filter(settled::isAfter)
                                        .map(Instant::toString)
                                        .orElse("lately"),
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
