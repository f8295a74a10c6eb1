package io.atalaya.broker;

import io.atalaya.api.config.Addresses;
import io.atalaya.api.config.Settings;
import org.jspecify.annotations.Nullable;

/**
 * {@code etc/atalaya.bus.cfg}.
 *
 * @param password null for the one that the installation made for itself
 */
record BusSettings(
        String host, int port, String username, @Nullable String password) {
    static BusSettings read(Settings settings) {
        return new BusSettings(
                settings.listenAddress("host"),
                settings.port("port", 61616),
                settings.text("username", "vms"),
                settings.optional("password").orElse(null));
    }

    String authority() {
        return Addresses.authority(host, port);
    }

    /** Leaves the password out. */
    @Override
    public String toString() {
        return authority();
    }
}
