package io.atalaya.route.iridium.mail;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Words;
import io.atalaya.api.config.Addresses;
import io.atalaya.api.config.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One {@code etc/atalaya.sbdmail-NAME.cfg}.
 *
 * @param domain whose SPF a mail from a mailbox must have passed
 * @param trustedServer the centre's own server, as it names itself in what it adds to a mail
 */
record MailboxSettings(
        @Nullable Mailbox mailbox,
        @Nullable Path folder,
        @Nullable String publicAddress,
        String domain,
        @Nullable String trustedServer,
        int maxBytes,
        Duration poll) {

    enum Security {
        STARTTLS,
        TLS,
        NONE
    }

    record Mailbox(
            String host,
            int port,
            Security security,
            String username,
            String password,
            @Nullable Path trustStore) {
        /** Leaves the password out. */
        @Override
        public String toString() {
            return username + " at " + Addresses.authority(host, port);
        }
    }

    static MailboxSettings read(Settings settings) {
        Security security = Words.parse(Security.class, "security", settings.text("security", "tls"));
        int port = settings.port("port", security == Security.TLS ? 993 : 143);
        Optional<String> username = settings.optional("username");
        String password = settings.text("password", "");
        Path trustStore = settings.path("trustStore").orElse(null);
        Mailbox mailbox = settings.host("host")
                .map(host -> new Mailbox(
                        host,
                        port,
                        security,
                        username.orElseThrow(() -> new RefusedException("username is not set.")),
                        password,
                        trustStore))
                .orElse(null);
        Path folder = settings.path("folder").orElse(null);
        if ((mailbox == null) == (folder == null)) {
            throw new RefusedException("Set either host or folder.");
        }
        return new MailboxSettings(
                mailbox,
                folder,
                settings.optional("publicAddress")
                        .map(address -> Addresses.canonical("publicAddress", address))
                        .orElse(null),
                settings.text("domain", "sbd.iridium.com").toLowerCase(Locale.ROOT),
                settings.optional("trustedServer")
                        .map(name -> name.toLowerCase(Locale.ROOT))
                        .orElse(null),
                1024 * settings.number("maxKilobytes", 256, 16, 8192),
                settings.seconds("pollSeconds", 5));
    }

    String source() {
        return String.valueOf(mailbox == null ? folder : mailbox);
    }
}
