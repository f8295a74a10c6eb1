package io.atalaya.simulator.sea;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import java.time.Duration;
import java.time.Instant;

/** A straight run at a steady speed, or a stay in one place. Legs are short enough to take the sea as flat. */
record Leg(Place from, Place to, Duration length, boolean fishing) {
    private static final double MILES_PER_DEGREE = 60;

    static Leg at(double knots, Place from, Place to, boolean fishing) {
        return new Leg(from, to, Duration.ofSeconds(Math.max(1, Math.round(miles(from, to) / knots * 3600))), fishing);
    }

    static Place offset(Place from, double miles, double radians) {
        double degrees = miles / MILES_PER_DEGREE;
        return new Place(
                from.lat() + degrees * Math.cos(radians),
                from.lon() + degrees * Math.sin(radians) / Math.cos(Math.toRadians(from.lat())));
    }

    Fix fix(Instant time, Duration elapsed) {
        double done = elapsed.toSeconds() / (double) length.toSeconds();
        Place place =
                new Place(from.lat() + (to.lat() - from.lat()) * done, from.lon() + (to.lon() - from.lon()) * done);
        int course = Math.floorMod(Math.round(Math.toDegrees(Math.atan2(east(from, to), to.lat() - from.lat()))), 360);
        return new Fix(time, place, miles(from, to) * 3600 / length.toSeconds(), course, fishing);
    }

    private static double miles(Place from, Place to) {
        return Math.hypot(east(from, to), to.lat() - from.lat()) * MILES_PER_DEGREE;
    }

    private static double east(Place from, Place to) {
        return (to.lon() - from.lon()) * Math.cos(Math.toRadians(from.lat()));
    }
}
