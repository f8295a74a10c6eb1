package io.atalaya.watch.zones;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.atalaya.api.Place;
import io.atalaya.api.RefusedException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.distance.DistanceOp;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/** A GeoJSON polygon or several. One that crosses the antimeridian is laid out flat, running on past 180 degrees. */
final class Shape {
    private static final GeometryFactory GEOMETRY = new GeometryFactory();
    private static final int CIRCLE_POINTS = 48;
    private static final double METRES_PER_DEGREE = 111_195;

    private final List<PreparedGeometry> polygons = new ArrayList<>();
    private final Envelope bounds = new Envelope();

    Shape(JsonObject geometry) {
        String type = geometry.get("type").getAsString();
        if (!type.equals("Polygon") && !type.equals("MultiPolygon")) {
            throw new RefusedException("its geometry is a " + type + ", not a Polygon, a MultiPolygon or a Point.");
        }
        JsonArray coordinates = geometry.getAsJsonArray("coordinates");
        for (JsonElement rings : type.equals("Polygon") ? List.<JsonElement>of(coordinates) : coordinates.asList()) {
            Geometry polygon = polygon(rings.getAsJsonArray());
            polygons.add(PreparedGeometryFactory.prepare(polygon));
            bounds.expandToInclude(polygon.getEnvelopeInternal());
        }
    }

    static void requireValid(JsonObject geometry) {
        if (new Shape(geometry).polygons.isEmpty()) {
            throw new RefusedException("its geometry is empty.");
        }
    }

    /** Returns, as GeoJSON, the polygon that stands for a point with a radius. */
    static JsonObject circle(JsonArray centre, double metres) {
        Coordinate middle = coordinate(centre);
        List<List<Double>> ring = IntStream.rangeClosed(0, CIRCLE_POINTS)
                .mapToObj(i -> {
                    double angle = 2 * Math.PI * (i % CIRCLE_POINTS) / CIRCLE_POINTS;
                    double degrees = metres / METRES_PER_DEGREE;
                    return List.of(
                            middle.x + degrees * Math.cos(angle) / Math.cos(Math.toRadians(middle.y)),
                            middle.y + degrees * Math.sin(angle));
                })
                .toList();
        return new Gson()
                .toJsonTree(new TreeMap<>(Map.of("type", "Polygon", "coordinates", List.of(ring))))
                .getAsJsonObject();
    }

    boolean covers(Place place) {
        // Every position is held against every zone, and the latitude alone rules out most.
        if (place.lat() < bounds.getMinY() || place.lat() > bounds.getMaxY()) {
            return false;
        }
        return longitudes(place)
                .filter(lon -> lon >= bounds.getMinX() && lon <= bounds.getMaxX())
                .mapToObj(lon -> GEOMETRY.createPoint(new Coordinate(lon, place.lat())))
                .anyMatch(point -> polygons.stream().anyMatch(polygon -> polygon.intersects(point)));
    }

    /** Takes the line as straight on the chart, and the short way round. */
    boolean isCrossedBy(Place from, Place to) {
        if (Math.max(from.lat(), to.lat()) < bounds.getMinY() || Math.min(from.lat(), to.lat()) > bounds.getMaxY()) {
            return false;
        }
        double east = Math.IEEEremainder(to.lon() - from.lon(), 360);
        return longitudes(from)
                .mapToObj(lon -> GEOMETRY.createLineString(
                        new Coordinate[] {new Coordinate(lon, from.lat()), new Coordinate(lon + east, to.lat())}))
                .anyMatch(line -> polygons.stream().anyMatch(polygon -> polygon.intersects(line)));
    }

    /** Returns the shape's nearest point, if it is no further than that. */
    Optional<Place> nearestPoint(Place place, double withinMetres) {
        double degrees = withinMetres / METRES_PER_DEGREE;
        double squeeze = Math.max(Math.cos(Math.toRadians(place.lat())), 0.01);
        // With longitudes squeezed, a degree is as long in every direction.
        AffineTransformation even = AffineTransformation.scaleInstance(squeeze, 1);
        return longitudes(place)
                .filter(lon -> bounds.intersects(new Envelope(
                        lon - degrees / squeeze,
                        lon + degrees / squeeze,
                        place.lat() - degrees,
                        place.lat() + degrees)))
                .mapToObj(lon -> GEOMETRY.createPoint(new Coordinate(lon * squeeze, place.lat())))
                .flatMap(point -> polygons.stream()
                        .map(polygon -> DistanceOp.nearestPoints(even.transform(polygon.getGeometry()), point)[0]))
                .map(nearest -> new Place(nearest.y, Math.IEEEremainder(nearest.x / squeeze, 360)))
                .filter(nearest -> place.metresTo(nearest) <= withinMetres)
                .min(Comparator.comparingDouble(place::metresTo));
    }

    private static DoubleStream longitudes(Place place) {
        return DoubleStream.of(place.lon(), place.lon() + 360, place.lon() - 360);
    }

    private static Geometry polygon(JsonArray rings) {
        LinearRing shell = ring(rings.get(0).getAsJsonArray(), null);
        double middle = shell.getEnvelopeInternal().centre().x;
        LinearRing[] holes = rings.asList().stream()
                .skip(1)
                .map(hole -> ring(hole.getAsJsonArray(), middle))
                .toArray(LinearRing[]::new);
        Geometry polygon = GEOMETRY.createPolygon(shell, holes);
        TopologyValidationError error = new IsValidOp(polygon).getValidationError();
        if (error != null) {
            throw new RefusedException("its outline is not valid: %s at longitude %s, latitude %s."
                    .formatted(
                            error.getMessage().toLowerCase(Locale.ROOT),
                            error.getCoordinate().x,
                            error.getCoordinate().y));
        }
        return polygon;
    }

    /** Moves each point by whole turns to within half a turn of the one before, and the first to near {@code start}. */
    private static LinearRing ring(JsonArray points, @Nullable Double start) {
        List<Coordinate> ring = new ArrayList<>();
        for (JsonElement element : points) {
            Coordinate point = coordinate(element.getAsJsonArray());
            double previous = ring.isEmpty() ? requireNonNullElse(start, point.x) : ring.get(ring.size() - 1).x;
            // An edge from -180 to 180 goes round the world, on purpose.
            if (Math.abs(point.x - previous) > 180 && (Math.abs(point.x) != 180 || Math.abs(previous) != 180)) {
                point.x += 360 * Math.rint((previous - point.x) / 360);
            }
            ring.add(point);
        }
        if (ring.size() < 4 || !ring.get(0).equals2D(ring.get(ring.size() - 1), 1e-9)) {
            throw new RefusedException(
                    "a ring must have 4 points or more and end where it starts, without going round a pole.");
        }
        ring.set(ring.size() - 1, ring.get(0));
        return GEOMETRY.createLinearRing(ring.toArray(Coordinate[]::new));
    }

    private static Coordinate coordinate(JsonArray lonLat) {
        Coordinate point =
                new Coordinate(lonLat.get(0).getAsDouble(), lonLat.get(1).getAsDouble());
        if (!(Math.abs(point.x) <= 360 && Math.abs(point.y) <= 90)) {
            throw new RefusedException(
                    "%s is not a longitude and a latitude in degrees; save the file in WGS 84.".formatted(lonLat));
        }
        return point;
    }
}
