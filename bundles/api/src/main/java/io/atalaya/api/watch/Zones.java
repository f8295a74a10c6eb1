package io.atalaya.api.watch;

import io.atalaya.api.Place;
import io.atalaya.api.register.BadRowsException;
import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** Zones and ports. */
@ProviderType
public interface Zones {
    List<Zone> all();

    /** Returns the zones that a place is in, or on the edge of. */
    List<Zone> at(Place place);

    /**
     * Loads GeoJSON features, all or nothing, each in place of any zone of its name.
     *
     * @param kind for features that do not give their own
     * @throws BadRowsException naming every bad feature
     */
    List<Zone> importFile(Path file, Zone.Kind kind);

    void remove(String name);
}
