package io.atalaya.route.notify;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.config.Addresses;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.Session;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.util.List;
import java.util.Properties;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.mail.MailConfiguration;
import org.apache.camel.component.mail.MailEndpoint;

/** From a letter to the mail server. */
final class MailRoute extends RouteBuilder {
    private static final String START = "direct:mail";

    private final MailSettings settings;

    MailRoute(MailSettings settings) {
        this.settings = settings;
    }

    @Override
    public void configure() {
        errorHandler(noErrorHandler());

        from(START)
                .routeId("mail")
                .process(exchange -> exchange.getMessage()
                        .setBody(mail(requireNonNull(exchange.getMessage().getBody(NoticeTable.Letter.class)))))
                .to(server());
    }

    /** Returns what sends through this route, once it runs. */
    LetterSender courier() {
        ProducerTemplate route = getContext().createProducerTemplate();
        return letter -> {
            Exception failure = route.send(
                            START, exchange -> exchange.getMessage().setBody(letter))
                    .getException();
            if (failure == null) {
                return "The mail server " + settings + " took it.";
            }

            Throwable cause = failure instanceof MessagingException mail && mail.getNextException() != null
                    ? mail.getNextException()
                    : failure;
            String why = "the mail server " + settings + " failed: "
                    + String.valueOf(cause.getMessage()).strip();
            // 421 is a server that is closing, and 530 one that wants a login or TLS.
            boolean aboutThisLetter = failure instanceof SendFailedException
                    && !String.valueOf(cause.getMessage()).matches("(?s)(421|530).*");
            throw aboutThisLetter ? new LetterSender.Refused(why) : new IOException(why);
        };
    }

    /** Set as properties and not in the URI, where a password would have to be escaped and could be logged. */
    private MailEndpoint server() {
        MailEndpoint server = getContext()
                .getEndpoint(
                        "smtp://" + Addresses.authority(requireNonNull(settings.host()), settings.port()),
                        MailEndpoint.class);
        Properties properties = new Properties();
        for (String timeout : List.of("connectiontimeout", "timeout", "writetimeout")) {
            properties.setProperty(
                    "mail.smtp." + timeout, Long.toString(settings.timeout().toMillis()));
        }
        properties.setProperty(
                "mail.smtp.ssl.enable", Boolean.toString(settings.security() == MailSettings.Security.TLS));
        properties.setProperty(
                "mail.smtp.starttls.enable", Boolean.toString(settings.security() == MailSettings.Security.STARTTLS));
        properties.setProperty(
                "mail.smtp.starttls.required", Boolean.toString(settings.security() == MailSettings.Security.STARTTLS));
        properties.setProperty("mail.smtp.ssl.checkserveridentity", "true");
        properties.setProperty("mail.smtp.socketFactory.fallback", "false");
        // The mail is taken by then, and a failure to say goodbye must not have it sent again.
        properties.setProperty("mail.smtp.quitwait", "false");
        properties.put("mail.smtp.ssl.socketFactory", settings.tls().context().getSocketFactory());
        MailConfiguration configuration = server.getConfiguration();
        configuration.setAdditionalJavaMailProperties(properties);
        if (settings.username() != null) {
            configuration.setUsername(settings.username());
            configuration.setPassword(settings.password());
        }
        return server;
    }

    /** Its id is the same on every attempt, so that a mailbox can drop a repeat. */
    private MimeMessage mail(NoticeTable.Letter letter) throws MessagingException, IOException {
        InternetAddress from = new InternetAddress(settings.from().replaceFirst(".*<(.*)>$", "$1"));
        if (settings.from().endsWith(">")) {
            from.setPersonal(
                    settings.from().replaceFirst("<.*", "").replace("\"", "").strip(), "UTF-8");
        }
        MimeMessage mail = new MimeMessage(Session.getInstance(new Properties())) {
            @Override
            protected void updateMessageID() throws MessagingException {
                setHeader(
                        "Message-ID",
                        "<" + letter.uuid()
                                + from.getAddress().substring(from.getAddress().indexOf('@')) + ">");
            }
        };
        mail.setFrom(from);
        mail.setRecipient(Message.RecipientType.TO, new InternetAddress(letter.address()));
        // A name that looks like an encoded word must not be read as one.
        mail.setSubject(letter.subject().replace("=?", "= ?"), "UTF-8");
        mail.setHeader("Auto-Submitted", "auto-generated");
        mail.setText(letter.body(), "UTF-8");
        mail.saveChanges();
        return mail;
    }
}
