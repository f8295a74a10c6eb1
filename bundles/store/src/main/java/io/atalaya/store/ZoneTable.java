package io.atalaya.store;

import io.atalaya.api.watch.Zone;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/** Zones and ports. */
public interface ZoneTable {
    /** Returns, by each zone's name, a text that changes whenever the zone does. */
    Map<String, String> editions();

    Optional<Zone> find(String name);

    /** Adds a zone, in place of any of its name. */
    void put(Zone zone);

    void remove(String name);

    /** Returns when the newest was imported. */
    Instant lastChanged();
}
