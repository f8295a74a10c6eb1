package io.atalaya.simulator.sea;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A vessel's life: out along its harbour's lane, some tows on the ground, home, a rest, and again. It is a function of
 * time alone, so six months of a terminal's memory need no storage.
 */
public final class Voyage {
    private static final int TRIPS = 7;
    private static final double GROUND_MILES = 7;
    private static final Duration INTO_THE_TOW = Duration.ofMinutes(40);

    private final NavigableMap<Long, Leg> legsByStart = new TreeMap<>();
    private final long phaseSeconds;
    private long cycleSeconds;

    /** The same harbour and seed always give the same voyage. */
    public Voyage(Harbour harbour, long seed) {
        this(harbour.lane(), seed, null);
    }

    /** Makes a voyage along a lane of its own which, if {@code towing} is given, is well into a first tow at that moment. */
    public Voyage(List<Place> lane, long seed, @Nullable Instant towing) {
        SplittableRandom random = new SplittableRandom(seed);
        for (int trip = 0; trip < TRIPS; trip++) {
            addTrip(lane, random);
        }
        long firstTow = legsByStart.entrySet().stream()
                .filter(leg -> leg.getValue().fishing())
                .findFirst()
                .orElseThrow()
                .getKey();
        phaseSeconds = towing == null
                ? random.nextLong(cycleSeconds)
                : firstTow + INTO_THE_TOW.toSeconds() - towing.getEpochSecond();
    }

    public Fix at(Instant time) {
        long second = Math.floorMod(time.getEpochSecond() + phaseSeconds, cycleSeconds);
        Map.Entry<Long, Leg> current = requireNonNull(legsByStart.floorEntry(second));
        return current.getValue().fix(time, Duration.ofSeconds(second - current.getKey()));
    }

    private void addTrip(List<Place> lane, SplittableRandom random) {
        double steaming = random.nextDouble(8, 11);
        Place ground = lane.get(lane.size() - 1);
        for (int i = 1; i < lane.size(); i++) {
            add(Leg.at(steaming, lane.get(i - 1), lane.get(i), false));
        }
        Place here = ground;
        double bearing = random.nextDouble(2 * Math.PI);
        for (int tows = random.nextInt(3, 7); tows > 0; tows--) {
            // Each tow crosses the ground, and the net is hauled while steaming a little further on.
            bearing += Math.PI + random.nextDouble(-0.7, 0.7);
            Place hauled = Leg.offset(ground, random.nextDouble(4, GROUND_MILES - 1), bearing);
            add(Leg.at(random.nextDouble(2.6, 3.8), here, hauled, true));
            here = Leg.offset(hauled, 1, bearing + 1);
            add(Leg.at(5, hauled, here, false));
        }
        for (int i = lane.size() - 2; i >= 0; i--) {
            add(Leg.at(steaming, here, lane.get(i), false));
            here = lane.get(i);
        }
        add(new Leg(here, here, Duration.ofMinutes(random.nextInt(240, 540)), false));
    }

    private void add(Leg leg) {
        legsByStart.put(cycleSeconds, leg);
        cycleSeconds += leg.length().toSeconds();
    }
}
