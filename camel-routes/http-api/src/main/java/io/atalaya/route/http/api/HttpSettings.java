package io.atalaya.route.http.api;

import io.atalaya.api.RefusedException;
import io.atalaya.api.config.Settings;
import io.atalaya.camel.runtime.HttpDoor;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** {@code etc/atalaya.http.cfg}. */
record HttpSettings(
        HttpDoor door,
        int requestsPerMinute,
        Duration session,
        @Nullable String tileUrl,
        String tileAttribution) {
    private static final Pattern TILES = Pattern.compile("(https?://[A-Za-z0-9.-]+(:\\d+)?)/\\S*\\{z}\\S*");

    static HttpSettings read(Settings settings) {
        String tiles = settings.optional("tileUrl").orElse(null);
        if (tiles != null && !TILES.matcher(tiles).matches()) {
            throw new RefusedException("tileUrl is not of the form https://HOST/{z}/{x}/{y}.png.");
        }
        return new HttpSettings(
                HttpDoor.read(settings, 8181),
                settings.number("requestsPerMinute", 1200, 1, 1_000_000),
                Duration.ofMinutes(settings.number("sessionMinutes", 720, 1, 10_080)),
                tiles,
                settings.text("tileAttribution", ""));
    }

    /** Returns the headers of every answer. Pages may load nothing from elsewhere but the tiles. */
    Map<String, String> safetyHeaders() {
        String tileOrigin = tileUrl == null ? "" : " " + TILES.matcher(tileUrl).replaceFirst("$1");
        return Map.of(
                "Content-Security-Policy",
                "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self' data:"
                        + tileOrigin + "; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
                "X-Content-Type-Options",
                "nosniff",
                "Referrer-Policy",
                "no-referrer",
                "Cache-Control",
                "no-store");
    }

    /** Leaves out the tile URL, which may hold a key. */
    @Override
    public String toString() {
        return door.url();
    }
}
