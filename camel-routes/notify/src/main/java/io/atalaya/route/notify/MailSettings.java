package io.atalaya.route.notify;

import io.atalaya.api.Words;
import io.atalaya.api.config.MailAddresses;
import io.atalaya.api.config.Settings;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** {@code etc/atalaya.mail.cfg}. */
record MailSettings(
        @Nullable String host,
        int port,
        Security security,
        @Nullable String username,
        String password,
        String from,
        @Nullable Path trustStore,
        Duration timeout) {

    enum Security {
        STARTTLS,
        TLS,
        NONE
    }

    static MailSettings read(Settings settings) {
        String host = settings.host("host").orElse(null);
        Security security = Words.parse(Security.class, "security", settings.text("security", "starttls"));
        String from = settings.text("from", "");
        if (host != null) {
            MailAddresses.parse("from", settings.required("from").replaceFirst("^[^<>\\p{Cc}]*<(.*)>$", "$1"));
        }
        return new MailSettings(
                host,
                settings.port(
                        "port",
                        switch (security) {
                            case STARTTLS -> 587;
                            case TLS -> 465;
                            case NONE -> 25;
                        }),
                security,
                settings.optional("username").orElse(null),
                settings.text("password", ""),
                from,
                settings.path("trustStore").orElse(null),
                settings.seconds("timeoutSeconds", 30));
    }

    /** Leaves the password out. */
    @Override
    public String toString() {
        return host + ":" + port;
    }
}
