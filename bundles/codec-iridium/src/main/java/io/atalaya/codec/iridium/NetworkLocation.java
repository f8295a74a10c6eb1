package io.atalaya.codec.iridium;

import io.atalaya.api.Place;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.elb.BitReader;
import org.jspecify.annotations.Nullable;

/** Where Iridium reckons that the transceiver was. An estimate, never a position. */
record NetworkLocation(Place place, long radiusKm) {
    static final int LENGTH = 11;

    /** Returns null for an impossible estimate, which is no reason to refuse the terminal's own report. */
    static @Nullable NetworkLocation read(BitReader in) throws FrameException {
        int flags = in.number("location flags", 8);
        double lat = angle(in, "latitude", (flags & 2) != 0);
        double lon = angle(in, "longitude", (flags & 1) != 0);
        long radiusKm = in.wide("location radius in km", 32);
        boolean possible = Math.abs(lat) <= 90 && Math.abs(lon) <= 180;
        return possible ? new NetworkLocation(in.means("network location", Place.rounded(lat, lon)), radiusKm) : null;
    }

    private static double angle(BitReader in, String axis, boolean negative) throws FrameException {
        int degrees = in.number("location " + axis + " degrees", 8);
        int thousandths = in.number("location " + axis + " minutes x 1000", 16);
        return thousandths >= 60_000 ? Double.NaN : (degrees + thousandths / 60_000.0) * (negative ? -1 : 1);
    }
}
