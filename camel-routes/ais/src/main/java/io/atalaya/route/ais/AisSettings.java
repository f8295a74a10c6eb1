package io.atalaya.route.ais;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.atalaya.api.Bytes;
import io.atalaya.api.Numbers;
import io.atalaya.api.RefusedException;
import io.atalaya.api.config.PeerList;
import io.atalaya.api.config.Settings;
import java.net.InetSocketAddress;
import java.time.Duration;

/** One {@code etc/atalaya.ais-NAME.cfg}. {@code login} is what a server wants first, and may be empty. */
record AisSettings(String device, int baud, PeerList peers, Bytes login, Duration thin, Duration keep) {

    static AisSettings read(Settings settings) {
        String device = settings.required("device");
        if (!device.startsWith("/") && !device.matches("(tcp|udp)://([\\w.-]+|\\[[\\p{XDigit}:]+]):\\d{1,5}")) {
            throw new RefusedException("device must be tcp://HOST:PORT, udp://HOST:PORT or the path of a serial port.");
        }
        if (!device.startsWith("/")) {
            Numbers.whole("device's port", device.replaceFirst(".*:", ""), 1, 65_535);
        }
        String password = settings.text("password", "");
        return new AisSettings(
                device,
                settings.number("baud", 38_400, 300, 4_000_000),
                settings.peers("allowedPeers"),
                settings.optional("username")
                        .map(name -> Bytes.of(("\1" + name + "\0" + password + "\0").getBytes(ISO_8859_1)))
                        .orElse(Bytes.EMPTY),
                Duration.ofSeconds(settings.number("thinSeconds", 300, 0, 86_400)),
                Duration.ofDays(settings.number("keepDays", 7, 1, 36_500)));
    }

    InetSocketAddress address() {
        int colon = device.lastIndexOf(':');
        return new InetSocketAddress(
                device.substring("tcp://".length(), colon), Integer.parseInt(device.substring(colon + 1)));
    }

    /** Leaves the login out. */
    @Override
    public String toString() {
        return device;
    }
}
