package io.atalaya.shell;

import io.atalaya.api.RefusedException;
import io.atalaya.api.evidence.Area;
import io.atalaya.api.evidence.Box;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.watch.Zones;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.VesselListing;
import org.apache.karaf.shell.api.action.Option;
import org.jspecify.annotations.Nullable;

/** A listing of positions that can also be narrowed to an area. */
public abstract class AreaListing extends VesselListing {
    @Option(
            name = "--zone",
            description = "Only inside this zone, as it was at each fix's time; it may have been removed")
    @Nullable
    String zone;

    @Option(
            name = "--box",
            description = "Only inside WEST,SOUTH,EAST,NORTH; a west greater than the east crosses the antimeridian")
    @Nullable
    String box;

    @Override
    protected final Selection selection(Services services) {
        if (zone != null && box != null) {
            throw new RefusedException("Give --zone or --box, not both.");
        }
        Selection period = super.selection(services);
        return period.withArea(
                zone != null
                        ? services.get(Zones.class).area(zone, period.from(), period.to())
                        : box != null ? Area.of(Box.parse("--box", box)) : null);
    }
}
