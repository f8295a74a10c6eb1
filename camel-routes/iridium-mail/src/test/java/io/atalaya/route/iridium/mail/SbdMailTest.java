package io.atalaya.route.iridium.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Properties;
import org.junit.jupiter.api.Test;

class SbdMailTest {
    private static final String SESSION = """
            MOMSN: 7
            MTMSN: 0
            Time of Session (UTC): Sun Mar 15 12:00:00 2026
            Session Status: 00 - Transfer OK
            Message Size (bytes): 0
            """;

    @Test
    void aSecondSessionInOneMailIsNotPassedOver() throws Exception {
        assertThat(read(SESSION + SESSION).momsn()).isEqualTo(7);
        assertThatThrownBy(() -> read(SESSION + SESSION.replace(": 7", ": 8")))
                .hasMessageStartingWith("The mail holds 2 SBD messages.");
    }

    private static SbdMail read(String text) throws MessagingException, IOException {
        byte[] mail = ("Subject: SBD Msg From Unit: 300234010000001\n\n" + text).getBytes(ISO_8859_1);
        return SbdMail.read(new MimeMessage(Session.getInstance(new Properties()), new ByteArrayInputStream(mail)));
    }
}
