package io.atalaya.zones;

import io.atalaya.store.Schema;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** The tables of the zones' versions and shapes. They take the place of {@code zone}, which the core's V7 made. */
@Component
public final class ZonesSchema implements Schema {
    /** The target of a reference to the store once it has these tables. */
    static final String READY = "(tables=zones)";

    @Override
    public String name() {
        return "zones";
    }

    @Override
    public List<String> scripts() {
        return List.of("V1__versions.sql");
    }
}
