package io.atalaya.evidence.casefile;

import static java.util.stream.Collectors.joining;

import io.atalaya.api.Place;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** A Mercator sheet that holds some places, and draws on it as SVG. Longitudes are taken the short way from its middle. */
final class ChartSheet {
    static final int WIDTH = 700;
    static final int HEIGHT = 480;

    private static final double NARROWEST_DEGREES = 0.2;
    private static final int BLEED = 10;
    private static final double FINEST = 0.3;

    private final double middleLon;
    private final double middleNorthing;
    private final double unitsPerDegree;

    ChartSheet(List<Place> places) {
        double first = places.get(0).lon();
        DoubleSummaryStatistics across = places.stream()
                .mapToDouble(place -> first + Math.IEEEremainder(place.lon() - first, 360))
                .summaryStatistics();
        DoubleSummaryStatistics up =
                places.stream().mapToDouble(place -> northing(place.lat())).summaryStatistics();
        middleLon = (across.getMin() + across.getMax()) / 2;
        middleNorthing = (up.getMin() + up.getMax()) / 2;
        unitsPerDegree = 0.75
                * Math.min(
                        WIDTH / Math.max(across.getMax() - across.getMin(), NARROWEST_DEGREES),
                        HEIGHT / Math.max(up.getMax() - up.getMin(), NARROWEST_DEGREES));
    }

    private static double northing(double lat) {
        return Math.toDegrees(Math.log(Math.tan(Math.toRadians(45 + Math.max(-85, Math.min(85, lat)) / 2))));
    }

    double x(double lon) {
        return WIDTH / 2.0 + Math.IEEEremainder(lon - middleLon, 360) * unitsPerDegree;
    }

    double y(double lat) {
        return HEIGHT / 2.0 - (northing(lat) - middleNorthing) * unitsPerDegree;
    }

    double lonAt(double x) {
        return middleLon + (x - WIDTH / 2.0) / unitsPerDegree;
    }

    double latAt(double y) {
        return Math.toDegrees(
                Math.atan(Math.sinh(Math.toRadians(middleNorthing + (HEIGHT / 2.0 - y) / unitsPerDegree))));
    }

    String point(Place place) {
        return point(x(place.lon()), y(place.lat()));
    }

    static String point(double x, double y) {
        return Math.round(x * 10) / 10.0 + " " + Math.round(y * 10) / 10.0;
    }

    /** Returns the path of a ring of longitudes and latitudes in turn, cut to the sheet; or an empty one if it is not on it. */
    String ring(double[] lonLat) {
        List<double[]> points = new ArrayList<>();
        double x = x(lonLat[0]);
        for (int i = 0; i < lonLat.length; i += 2) {
            x += i == 0 ? 0 : Math.IEEEremainder(lonLat[i] - lonLat[i - 2], 360) * unitsPerDegree;
            double[] point = {x, y(lonLat[i + 1])};
            double[] last = points.isEmpty() ? null : points.get(points.size() - 1);
            // A zone may have a million points, far more than paper can show.
            if (last == null || Math.hypot(point[0] - last[0], point[1] - last[1]) >= FINEST) {
                points.add(point);
            }
        }
        // A continent may start half the world away, and reach the sheet from either side.
        return DoubleStream.of(-360, 0, 360)
                .mapToObj(turn -> {
                    double shift = turn * unitsPerDegree;
                    List<double[]> inside = cut(
                            cut(cut(cut(points, 0, -BLEED - shift, 1), 0, WIDTH + BLEED - shift, -1), 1, -BLEED, 1),
                            1,
                            HEIGHT + BLEED,
                            -1);
                    return inside.size() < 3
                            ? ""
                            : inside.stream()
                                    .map(point -> point(point[0] + shift, point[1]))
                                    .collect(joining("L", "M", "Z"));
                })
                .collect(joining());
    }

    /** Keeps what lies on one side of a line across an axis. */
    private static List<double[]> cut(List<double[]> ring, int axis, double limit, int side) {
        List<double[]> kept = new ArrayList<>();
        for (int i = 0; i < ring.size(); i++) {
            double[] from = ring.get(i);
            double[] to = ring.get((i + 1) % ring.size());
            boolean inside = (from[axis] - limit) * side >= 0;
            if (inside) {
                kept.add(from);
            }
            if (inside != ((to[axis] - limit) * side >= 0)) {
                double part = (limit - from[axis]) / (to[axis] - from[axis]);
                kept.add(new double[] {from[0] + part * (to[0] - from[0]), from[1] + part * (to[1] - from[1])});
            }
        }
        return kept;
    }
}
