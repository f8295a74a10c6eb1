package io.atalaya.route.notify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.health.Health;
import io.atalaya.camel.runtime.CamelRuntime;
import io.atalaya.queue.Outcome;
import java.io.IOException;
import java.time.Instant;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MailRefusalsTest {
    private static final NoticeTable.Letter LETTER =
            new NoticeTable.Letter(1, "id", "duty@example.org", "Subject", "Text", Instant.EPOCH);

    private static ScriptedMailServer server;

    @BeforeAll
    static void start() throws Exception {
        server = new ScriptedMailServer();
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
    }

    @ParameterizedTest
    @CsvSource({
        "MAIL, 550 Not your address, FAILED",
        "MAIL, 554 Blocked, FAILED",
        "MAIL, 451 Later, FAILED",
        "RCPT, 530 Log in first, FAILED",
        "RCPT, 421 Closing, FAILED",
        "RCPT, 450 Greylisted, REFUSED",
        "RCPT, 554 5.7.1 Relay access denied, REFUSED",
        "RCPT, 550 No such user, REFUSED_FOR_GOOD",
        "RCPT, 552 Mailbox full, REFUSED_FOR_GOOD",
        "DATA, 554 No, REFUSED_FOR_GOOD",
        "., 451 Later, REFUSED",
        "., 421 Closing, FAILED",
        "., 554 Spam, REFUSED_FOR_GOOD",
        "., 552 Too large, TOO_LARGE",
        "., 554 5.3.4 Too large, TOO_LARGE",
        "., hang up, FAILED_PERHAPS_ON_THIS"
    })
    void theStepAndTheReplySayWhoseFaultItIs(String step, String reply, Outcome.Kind kind) {
        server.replies.clear();
        server.replies.put(step, reply);

        assertThatThrownBy(() -> server.sender().deliver(LETTER))
                .isInstanceOfSatisfying(
                        LetterSender.NotTaken.class,
                        refusal -> assertThat(refusal.kind()).isEqualTo(kind));
    }

    @Test
    void thePartIsDegradedFromTheServersOwnFailureUntilItAnswersAgain() {
        MailServer mail = new MailServer(new CamelRuntime(), server.settings);
        try {
            await().until(() -> mail.health().state() == Health.State.UP && mail.isSet());
            server.replies.clear();
            server.replies.put("RCPT", "421 Closing on <duty@example.org>");
            assertThatIOException().isThrownBy(() -> mail.deliver(LETTER));
            assertThat(mail.health().state()).isEqualTo(Health.State.DEGRADED);
            assertThat(mail.health().reason()).contains("421 Closing").doesNotContain("duty@");

            server.replies.put("RCPT", "550 No such user");
            assertThatIOException().isThrownBy(() -> mail.deliver(LETTER));
            assertThat(mail.health().state()).isEqualTo(Health.State.UP);
        } finally {
            mail.deactivate();
        }
    }
}
