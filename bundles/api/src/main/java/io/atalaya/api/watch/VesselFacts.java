package io.atalaya.api.watch;

import io.atalaya.api.evidence.ForeignVessel;
import io.atalaya.api.register.Vessel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a closure asks about a vessel. A null, or no gear, is not known.
 *
 * @param gears as {@link Vessel#gears} gives them
 */
public record VesselFacts(
        @Nullable String cfr,
        @Nullable String callSign,
        @Nullable String flag,
        List<String> gears) {
    public static final VesselFacts UNKNOWN = new VesselFacts(null, null, null, List.of());

    /** Give the register's vessel as it was at the time of the fix. */
    public static VesselFacts of(Vessel vessel) {
        return new VesselFacts(vessel.cfr(), vessel.callSign(), vessel.flag(), vessel.gears());
    }

    /** Other centres do not say what gear a vessel has. */
    public static VesselFacts of(@Nullable String cfr, ForeignVessel vessel) {
        return new VesselFacts(cfr, vessel.callSign(), vessel.flag(), List.of());
    }
}
