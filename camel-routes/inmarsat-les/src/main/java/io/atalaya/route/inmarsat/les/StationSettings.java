package io.atalaya.route.inmarsat.les;

import io.atalaya.api.Numbers;
import io.atalaya.api.RefusedException;
import io.atalaya.api.config.Addresses;
import io.atalaya.api.config.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The part of {@code etc/atalaya.inmarsat-NAME.cfg} about calling the station. */
record StationSettings(
        String host,
        int port,
        String username,
        String password,
        List<Integer> dnids,
        List<Integer> oceans,
        Duration pollEvery,
        boolean acknowledge,
        boolean deliveryNotices,
        Duration timeout) {
    private static final List<String> OCEANS = List.of("AOR-W", "AOR-E", "POR", "IOR");

    /** Returns null if there is no host to call. */
    static @Nullable StationSettings read(Settings settings, Duration timeout) {
        StationSettings station = new StationSettings(
                settings.host("host").orElse(""),
                settings.port("port", 23),
                oneLine(settings, "username"),
                oneLine(settings, "password"),
                settings.list("dnids", "").stream()
                        .map(dnid -> (int) Numbers.whole("dnids", dnid, 1, 65_535))
                        .toList(),
                settings.list("oceans", String.join(",", OCEANS)).stream()
                        .map(StationSettings::ocean)
                        .toList(),
                settings.seconds("pollSeconds", 60),
                settings.flag("acknowledge", true),
                settings.flag("deliveryNotices", true),
                timeout);
        if (station.host.isEmpty()) {
            return null;
        }
        List.of("username", "password", "dnids").forEach(settings::required);
        return station;
    }

    private static String oneLine(Settings settings, String key) {
        String text = settings.text(key, "");
        if (!text.matches("[ -~\u00a0-\u00ff]*")) {
            throw new RefusedException(key + " has a character that a station cannot take.");
        }
        return text;
    }

    private static int ocean(String text) {
        int number = text.matches("[0-3]") ? Integer.parseInt(text) : OCEANS.indexOf(text.toUpperCase(Locale.ROOT));
        if (number < 0) {
            throw new RefusedException(
                    "oceans '%s' is not one of %s, or 0 to 3.".formatted(text, String.join(", ", OCEANS)));
        }
        return number;
    }

    static String oceanName(int number) {
        return OCEANS.get(number);
    }

    /** Leaves the login out. */
    @Override
    public String toString() {
        return Addresses.authority(host, port);
    }
}
