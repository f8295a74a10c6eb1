package io.atalaya.broker;

import io.atalaya.api.RefusedException;
import io.atalaya.api.config.Addresses;
import io.atalaya.api.config.Settings;
import io.atalaya.api.config.Tls;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * {@code etc/atalaya.bus.cfg}.
 *
 * @param url of an external broker, or null for the embedded one
 * @param password null for the one in {@code var/secrets/}
 */
record BusSettings(
        @Nullable String url,
        String host,
        int port,
        String username,
        @Nullable String password,
        boolean mayCommand,
        Tls tls,
        Duration abandonedAfter) {
    static BusSettings read(Settings settings) {
        BusSettings bus = new BusSettings(
                settings.optional("url").orElse(null),
                settings.listenAddress("host"),
                settings.port("port", 61616),
                settings.text("username", "vms"),
                settings.optional("password").orElse(null),
                settings.flag("mayCommand", false),
                Tls.ofServer(settings),
                Duration.ofHours(settings.number("abandonedHours", 24, 1, 100_000)));
        // The shipped file says false. One from release 1.0 says nothing, and its consumers must keep working.
        if (!settings.flag("allowPlain", true)
                && bus.url == null
                && bus.tls.keyStore() == null
                && !Addresses.parse("host", bus.host).isLoopbackAddress()) {
            throw new RefusedException(
                    "host %s is beyond loopback, so set keyStore, or else allowPlain = true.".formatted(bus.host));
        }
        if (bus.url != null && !bus.url.matches("\\(?tcp://[^\\s@]+")) {
            throw new RefusedException("url must be empty, tcp://HOST:PORT, or several of those in brackets.");
        }
        if (bus.username.equals(Accounts.GATEWAY) && bus.url == null) {
            throw new RefusedException("username " + Accounts.GATEWAY + " is the gateway's own.");
        }
        return bus;
    }

    String authority() {
        return Addresses.authority(host, port);
    }

    /** Leaves out the password, and a URL's options, which may hold more. */
    @Override
    public String toString() {
        return url == null ? authority() : url.replaceFirst("\\?.*", "");
    }
}
