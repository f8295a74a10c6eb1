package io.atalaya.api.evidence;

import io.atalaya.api.Place;
import java.util.function.Predicate;

/**
 * A part of the sea, with its edge.
 *
 * @param bounds a box that holds it all
 * @param covers asked only of places within {@code bounds}
 */
public record Area(Box bounds, Predicate<Place> covers) {

    public static Area of(Box box) {
        return new Area(box, place -> true);
    }

    public boolean contains(Place place) {
        return bounds.contains(place) && covers.test(place);
    }
}
