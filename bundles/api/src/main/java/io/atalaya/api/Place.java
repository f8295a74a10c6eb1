package io.atalaya.api;

import java.util.Locale;

/** A point in decimal degrees; south and west are negative. */
public record Place(double lat, double lon) {
    public Place {
        if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180)) {
            throw new IllegalArgumentException("No such place: " + lat + ", " + lon);
        }
    }

    /** Rounds to a millionth of a degree, about 11 cm, far finer than any carrier's format. */
    public static Place rounded(double lat, double lon) {
        return new Place(Math.round(lat * 1e6) / 1e6, Math.round(lon * 1e6) / 1e6);
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.6f, %.6f", lat, lon);
    }
}
