package io.atalaya.api.watch;

import io.atalaya.api.Place;
import io.atalaya.api.evidence.Area;
import io.atalaya.api.register.BadRowsException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;

/** Zones and ports. */
@ProviderType
public interface Zones {
    List<Zone> all();

    /** As {@link #all}, with the largest simplified so that all together can be drawn. Nothing may be judged by these. */
    List<Zone> forChart();

    /** Returns the zones that a place is in, or on the edge of. */
    List<Zone> at(Place place);

    /** As {@link #all}, from memory. That reads each geometry from the store. */
    default List<ZoneLabel> labels() {
        return all().stream().map(Zone::label).toList();
    }

    /** As {@link #at}, from memory. */
    default List<ZoneLabel> labelsAt(Place place) {
        return at(place).stream().map(Zone::label).toList();
    }

    /** Returns those zones that have one of these names. */
    default List<Zone> named(Set<String> names) {
        return all().stream().filter(zone -> names.contains(zone.name())).toList();
    }

    /**
     * Loads a file as {@link ZoneImport} does, with no other option.
     *
     * @param kind for features that do not give their own
     * @throws BadRowsException naming every bad feature
     */
    List<Zone> importFile(Path file, Zone.Kind kind);

    void remove(String name);

    /** Returns the zone of a name, whatever its case and accents if only one has it. */
    Area area(String name);
}
