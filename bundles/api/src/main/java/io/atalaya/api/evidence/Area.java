package io.atalaya.api.evidence;

import io.atalaya.api.Place;
import java.time.Instant;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/**
 * A part of the sea, with its edge. A zone's may have changed over time.
 *
 * @param bounds a box that holds all that it ever was
 * @param covers its latest shape. It is asked only of places within {@code bounds}
 * @param covered as {@code covers}, by its shape at a time
 */
public record Area(Box bounds, Predicate<Place> covers, BiPredicate<Place, Instant> covered) {

    /** For one that never changes. */
    public Area(Box bounds, Predicate<Place> covers) {
        this(bounds, covers, (place, time) -> covers.test(place));
    }

    public static Area of(Box box) {
        return new Area(box, place -> true);
    }

    public boolean contains(Place place) {
        return bounds.contains(place) && covers.test(place);
    }

    public boolean contains(Place place, Instant time) {
        return bounds.contains(place) && covered.test(place, time);
    }

    /** Says whether a position was inside at its {@link Position#effectiveTime}. */
    public boolean contains(Position position) {
        Place place = position.report().fix().place();
        return place != null && contains(place, position.effectiveTime());
    }
}
