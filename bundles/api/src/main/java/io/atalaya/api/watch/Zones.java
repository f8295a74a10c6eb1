package io.atalaya.api.watch;

import io.atalaya.api.Place;
import io.atalaya.api.evidence.Area;
import io.atalaya.api.register.BadRowsException;
import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** Zones and ports. */
@ProviderType
public interface Zones {
    List<Zone> all();

    /** As {@link #all}, with the largest simplified so that all together can be drawn. Nothing may be judged by these. */
    List<Zone> forChart();

    /** Returns the zones that a place is in, or on the edge of. */
    List<Zone> at(Place place);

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
