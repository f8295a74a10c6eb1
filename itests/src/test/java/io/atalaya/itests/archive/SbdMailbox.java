package io.atalaya.itests.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.icegreen.greenmail.user.GreenMailUser;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import io.atalaya.api.Bytes;
import io.atalaya.itests.Ports;
import jakarta.mail.Flags;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;

/** An IMAP server on loopback, with the mailbox to which Iridium writes. */
final class SbdMailbox implements AutoCloseable {
    private static final String PASSWORD = "s3cret&?";
    private static final DateTimeFormatter SESSION_TIME = DateTimeFormatter.ofPattern(
                    "EEE MMM ppd HH:mm:ss yyyy", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    final int port = Ports.free();
    final GreenMail server = new GreenMail(new ServerSetup(port, "127.0.0.1", "imap"));
    private final GreenMailUser user;

    SbdMailbox() {
        server.start();
        user = server.setUser("sbd@example.org", "sbd", PASSWORD);
    }

    /** Returns those of a link that reads it at a port, which may be a proxy's. */
    static Map<String, Object> settings(int port) {
        return Map.of(
                "host",
                "127.0.0.1",
                "port",
                port,
                "security",
                "none",
                "username",
                "sbd",
                "password",
                PASSWORD,
                "pollSeconds",
                1);
    }

    long unread() throws Exception {
        return server.getManagers().getImapHostManager().getInbox(user).getMessages().stream()
                .filter(mail -> !mail.isSet(Flags.Flag.SEEN))
                .count();
    }

    void deliver(String mail) throws MessagingException {
        user.deliver(new MimeMessage(
                Session.getInstance(new Properties()), new ByteArrayInputStream(mail.getBytes(ISO_8859_1))));
    }

    static String mail(String imei, int number, Instant time, Bytes payload) {
        return """
                Authentication-Results: mx.example.org; spf=pass smtp.mailfrom=sbd.iridium.com
                Subject: [spam?] SBD Msg From Unit: %s
                Content-Type: multipart/mixed; boundary=b

                --b
                Content-Type: text/plain

                MOMSN: %d
                MTMSN: 0
                Time of Session (UTC): %s
                Session Status: 00 - Transfer OK
                Message Size (bytes): %d

                --b
                Content-Disposition: attachment; filename="a.sbd"
                Content-Transfer-Encoding: base64

                %s
                --b--
                """.formatted(
                        imei,
                        number,
                        SESSION_TIME.format(time),
                        payload.length(),
                        Base64.getEncoder().encodeToString(payload.toArray()))
                .replace("\n", "\r\n");
    }

    @Override
    public void close() {
        server.stop();
    }
}
