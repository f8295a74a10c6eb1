package io.atalaya.camel.runtime;

import io.atalaya.api.Words;
import io.atalaya.api.config.Addresses;
import io.atalaya.api.config.Tls;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import org.apache.camel.CamelContext;
import org.apache.camel.component.mail.MailConfiguration;
import org.apache.camel.component.mail.MailEndpoint;
import org.jspecify.annotations.Nullable;

/** A mail server that the gateway calls. With TLS, its certificate and name are verified. */
public record MailTarget(
        Protocol protocol,
        String host,
        int port,
        Security security,
        @Nullable String username,
        String password,
        Tls tls,
        Duration timeout) {
    public enum Protocol {
        SMTP,
        IMAP
    }

    public enum Security {
        STARTTLS,
        TLS,
        NONE
    }

    /** {@code options} is the query of Camel's URI. The login is set apart, since there it would have to be escaped and could be logged. */
    public MailEndpoint endpoint(CamelContext context, String options) {
        MailEndpoint endpoint = context.getEndpoint(Words.of(protocol) + "://" + this + options, MailEndpoint.class);
        MailConfiguration configuration = endpoint.getConfiguration();
        configuration.setAdditionalJavaMailProperties(properties());
        if (username != null) {
            configuration.setUsername(username);
            configuration.setPassword(password);
        }
        return endpoint;
    }

    Properties properties() {
        Properties properties = new Properties();
        String prefix = "mail." + Words.of(protocol) + ".";
        for (String wait : List.of("connectiontimeout", "timeout", "writetimeout")) {
            properties.setProperty(prefix + wait, Long.toString(timeout.toMillis()));
        }
        properties.setProperty(prefix + "ssl.enable", Boolean.toString(security == Security.TLS));
        properties.setProperty(prefix + "starttls.enable", Boolean.toString(security == Security.STARTTLS));
        properties.setProperty(prefix + "starttls.required", Boolean.toString(security == Security.STARTTLS));
        properties.setProperty(prefix + "ssl.checkserveridentity", "true");
        properties.setProperty(prefix + "socketFactory.fallback", "false");
        properties.put(prefix + "ssl.socketFactory", tls.context().getSocketFactory());
        // The mail is taken by then, and a failure to say goodbye must not have it sent again.
        properties.setProperty("mail.smtp.quitwait", "false");
        return properties;
    }

    /** Leaves the login out. */
    @Override
    public String toString() {
        return Addresses.authority(host, port);
    }
}
