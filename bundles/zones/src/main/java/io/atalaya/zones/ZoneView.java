package io.atalaya.zones;

import io.atalaya.api.Place;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.ZoneLabel;
import io.atalaya.api.watch.ZoneVersion;
import io.atalaya.zones.geometry.Rings;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The zones as they stood at one time. A version whose shape is not known holds no place. */
public final class ZoneView {
    private final ZoneIndex index;
    private final Function<ZoneHistory, Optional<ZoneHistory.Version>> choice;
    private final Shapes shapes;

    ZoneView(ZoneIndex index, Function<ZoneHistory, Optional<ZoneHistory.Version>> choice, Shapes shapes) {
        this.index = index;
        this.choice = choice;
        this.shapes = shapes;
    }

    public List<ZoneLabel> labels() {
        return stored().map(ZoneHistory.Version::label).toList();
    }

    /** Returns the zones that a place is in, or on the edge of. */
    public List<ZoneLabel> labelsAt(Place place) {
        return storedAt(place).map(ZoneHistory.Version::label).toList();
    }

    public List<ZoneVersion> versions() {
        return stored().map(ZoneHistory.Version::dates).toList();
    }

    /** As {@link #labelsAt}, with their rules. */
    public List<ZoneVersion> versionsAt(Place place) {
        return storedAt(place).map(ZoneHistory.Version::dates).toList();
    }

    /** Returns the closed zones, in force or not, that the straight line between two places passes through, and that hold neither. */
    public List<ZoneVersion> closuresBetween(Place from, Place to) {
        double south = Math.min(from.lat(), to.lat());
        double north = Math.max(from.lat(), to.lat());
        return between(Zone.Kind.CLOSED, south, north)
                .filter(zone -> shapes.between(zone, south, north)
                        .filter(shape -> shape.isCrossedBy(from, to) && !shape.covers(from) && !shape.covers(to))
                        .isPresent())
                .map(ZoneHistory.Version::dates)
                .toList();
    }

    /** A month's figures ask this of millions of fixes. */
    public Optional<ZoneLabel> portAt(Place place) {
        for (ZoneHistory zone : index.near(place)) {
            Optional<ZoneLabel> port = choice.apply(zone)
                    .filter(version -> version.label().kind() == Zone.Kind.PORT && shapes.covers(version, place))
                    .map(ZoneHistory.Version::label);
            if (port.isPresent()) {
                return port;
            }
        }
        return Optional.empty();
    }

    public Optional<StoredZones.PortAhead> nearestPort(Place place, double withinMetres) {
        double degrees = withinMetres / Rings.METRES_PER_DEGREE;
        return between(Zone.Kind.PORT, place.lat() - degrees, place.lat() + degrees)
                .flatMap(port -> shapes
                        .between(port, place.lat() - degrees, place.lat() + degrees)
                        .flatMap(shape -> shape.nearestPoint(place, withinMetres))
                        .map(edge -> new StoredZones.PortAhead(
                                port.label().name(), place.metresTo(edge), bearing(place, edge)))
                        .stream())
                .min(Comparator.comparingDouble(StoredZones.PortAhead::metres));
    }

    Stream<ZoneHistory.Version> stored() {
        return chosen(index.byName().values());
    }

    private Stream<ZoneHistory.Version> chosen(Collection<ZoneHistory> zones) {
        return zones.stream().map(choice).filter(Optional::isPresent).map(Optional::orElseThrow);
    }

    Stream<ZoneHistory.Version> storedAt(Place place) {
        return chosen(index.near(place)).filter(zone -> shapes.covers(zone, place));
    }

    private Stream<ZoneHistory.Version> between(Zone.Kind kind, double south, double north) {
        return chosen(index.between(south, north)).filter(zone -> zone.label().kind() == kind);
    }

    /** In degrees from north. The earth is flat enough over a few miles. */
    private static double bearing(Place from, Place to) {
        return Math.toDegrees(Math.atan2(
                Math.IEEEremainder(to.lon() - from.lon(), 360) * Math.cos(Math.toRadians(from.lat())),
                to.lat() - from.lat()));
    }
}
