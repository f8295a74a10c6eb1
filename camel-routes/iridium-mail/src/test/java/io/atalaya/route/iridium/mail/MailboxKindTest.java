package io.atalaya.route.iridium.mail;

import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.GreenMailUtil;
import com.icegreen.greenmail.util.ServerSetup;
import io.atalaya.api.config.Loopback;
import io.atalaya.api.config.RecordedTest;
import io.atalaya.api.config.TestCertificate;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MailboxKindTest {
    @Test
    void eachStepCanFailAndTheMailStaysUnread(@TempDir Path folder) throws Exception {
        TestCertificate certificate = TestCertificate.selfSigned(folder);
        System.setProperty("greenmail.tls.keystore.file", certificate.keyStore().toString());
        System.setProperty("greenmail.tls.keystore.password", TestCertificate.PASSWORD);
        GreenMail server = new GreenMail(new ServerSetup(0, "127.0.0.1", "imaps"));
        server.start();
        try {
            server.setUser("sbd@example.org", "sbd", "right")
                    .deliver(GreenMailUtil.newMimeMessage("Subject: SBD\r\n\r\nA session."));
            Map<String, Object> values = new HashMap<>(Map.of(
                    "host", "localhost", "port", Loopback.closedPort(), "username", "sbd", "password", "wrong-word"));
            assertThat(lastStep(values)).startsWith("connect failed");

            values.put("port", server.getImaps().getPort());
            assertThat(lastStep(values)).startsWith("TLS failed: Its certificate is not trusted");

            values.put("trustStore", certificate.pem());
            assertThat(lastStep(values)).startsWith("TLS failed: Its certificate is for another name");

            values.put("host", "127.0.0.1");
            assertThat(lastStep(values))
                    .startsWith("login failed: It refused the login")
                    .doesNotContain("wrong-word");

            values.put("password", "right");
            assertThat(List.of(lastStep(values), lastStep(values)))
                    .containsOnly("inbox: Opened, with the right to mark mails as read. Unread mails: 1.");
        } finally {
            server.stop();
        }
    }

    @Test
    void aFolderMustTakeFiles(@TempDir Path folder) {
        assertThat(lastStep(Map.of("folder", folder))).isEqualTo("folder: " + folder + " can be written.");
    }

    private static String lastStep(Map<String, ?> values) {
        List<String> steps = RecordedTest.of(new MailboxKind(), values);
        return steps.get(steps.size() - 1);
    }
}
