package io.atalaya.forwarding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.forward.Forwarded;
import io.atalaya.core.WiredCentres;
import io.atalaya.queue.QueueSchema;
import io.atalaya.store.Schema;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecipientAnswersTest extends WiredCentres {
    private final RecipientAnswers handler = new RecipientAnswers();

    @Override
    protected Schema[] schemas() {
        return new Schema[] {new QueueSchema(), new ForwardingSchema()};
    }

    @BeforeEach
    void forwarding() {
        plugins.setAnswerHandler(handler);
    }

    @Test
    void anAnswerThatComesWhileForwardingIsStoppedWaitsInQuarantineForIt() {
        queueDocument("flux-a");
        recordSending();
        plugins.unsetAnswerHandler(handler);

        assertThat(send("fine", "answers=ref outcome=REJECTED").refusal().detail())
                .isEqualTo("The forwarding bundle is not running; the frame is replayed when it is.");
        plugins.setAnswerHandler(handler);

        await().until(() -> held().isEmpty());
        assertThat(states()).containsOnly(Forwarded.State.REJECTED);
    }

    @ParameterizedTest
    @CsvSource({
        "1, ACCEPTED, ACCEPTED",
        "1, REJECTED, REJECTED",
        "1, REPEAT, REJECTED",
        "2, REPEAT, ACCEPTED",
        "2, REJECTED REPEAT, REJECTED",
        "1, ACCEPTED REPEAT, ACCEPTED",
        "2, REPEAT REJECTED, REJECTED",
        "0, ACCEPTED, ACCEPTED"
    })
    void anAnswerMovesEveryMessageOfItsDocument(int attempts, String answers, Forwarded.State state) {
        queueDocument("flux-a");
        IntStream.range(0, attempts).forEach(attempt -> recordSending());

        Stream.of(answers.split(" ", -1))
                .forEach(outcome -> assertThat(
                                send("fine", "answers=ref outcome=" + outcome).refusal())
                        .isNull());
        recordSending();

        assertThat(states()).containsExactly(state, state);
    }

    @Test
    void onlyItsAddresseeCanAnswerAMessage() {
        queueDocument("flux-a");
        recordSending();

        assertThat(Stream.of("answers=ref centre=PRT", "answers=ref centre=GBR", "answers=other")
                        .map(answer -> send("fine", answer + " outcome=REJECTED")
                                .refusal()
                                .detail()))
                .containsExactly(
                        "No message to PRT has the reference ref.",
                        "FRA may not answer for GBR.",
                        "No message to FRA has the reference other.");
        assertThat(states()).containsOnly(Forwarded.State.SENT);
        assertThat(send("fine", "answers=operation outcome=REJECTED").refusal()).isNull();
        assertThat(states()).containsOnly(Forwarded.State.REJECTED);
    }

    @Test
    void anAnswerThatFitsTwoMessagesMovesNeither() {
        queueDocument("naf-a");
        queueDocument("naf-b");

        assertThat(send("fine", "answers=ref outcome=REJECTED").refusal().detail())
                .isEqualTo("The reference ref fits a message of each of naf-a, naf-b.");

        store.change(tables -> RecipientTable.of(tables, "naf-a").setRemoved(true));
        assertThat(send("fine", "answers=ref outcome=ACCEPTED").refusal()).isNull();
    }

    private void queueDocument(String recipient) {
        send("fine", "ircs=FABC");
        Position position = positions().get(0);
        store.change(tables -> {
            ForwardTable.of(tables).add(recipient, position, 1, Forwarded.Type.POSITION);
            ForwardTable.of(tables).add(recipient, position, 2, Forwarded.Type.POSITION);
            long last = ForwardTable.of(tables).lastId();
            ForwardTable.of(tables)
                    .setDocument(List.of(last - 1, last), new ForwardTable.Document(1, "body", "FRA", "ref"));
        });
    }

    private void recordSending() {
        store.change(tables ->
                ForwardTable.of(tables).recordAttempt(1, Forwarded.State.SENT, "Sent.", "operation", clock.instant()));
    }

    private List<Forwarded.State> states() {
        return store.stream(0, tables -> ForwardTable.of(tables).all("flux-a", Selection.ALL, null))
                .map(Forwarded::state)
                .toList();
    }
}
