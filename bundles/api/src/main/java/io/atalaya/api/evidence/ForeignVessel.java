package io.atalaya.api.evidence;

import org.jspecify.annotations.Nullable;

/**
 * What another centre said of the vessel whose position it passed on, beside its CFR.
 *
 * @param callSign in capitals and digits alone
 */
public record ForeignVessel(
        @Nullable String flag,
        @Nullable String callSign,
        @Nullable String name) {
    /** For a position of one of the centre's own terminals, whose vessel is in the register. */
    public static final ForeignVessel NONE = new ForeignVessel(null, null, null);
}
