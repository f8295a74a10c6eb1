package io.atalaya.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Codec;
import io.atalaya.api.carrier.Envelope;
import io.atalaya.api.carrier.Field;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.api.evidence.ForeignVessel;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.forward.Forwarded;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.store.ForwardTable;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Foreign positions and recipients' answers, from a carrier whose frames have what they mean in their context. */
class OtherCentresTest extends WiredCore {
    private static final String CFR = "FRA000000001";

    @BeforeEach
    void carriers() {
        plugins.addCodec(new ContextCodec("coarse"));
        plugins.addCodec(new ContextCodec("fine"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void oneFixWithAndWithoutItsCfrIsOnePositionThatSaysWhoseItIs(boolean cfrFirst) {
        send("coarse", "ircs=F-ABC" + (cfrFirst ? " cfr=" + CFR : ""));
        send("coarse", "ircs=FABC" + (cfrFirst ? "" : " cfr=" + CFR));

        assertThat(positions()).singleElement().satisfies(position -> {
            assertThat(position.foreign()).isEqualTo(new ForeignVessel("FRA", "FABC", null));
            assertThat(position.cfr()).isEqualTo(CFR);
        });
        assertThat(published("vms.positions"))
                .singleElement()
                .asString()
                .contains("\"flag\":\"FRA\",\"ircs\":\"FABC\"");
        assertThat(evidence.positions(Selection.ALL.withVessel(register.findVessel("fabc"))))
                .hasSize(1);
    }

    @Test
    void aCallSignKeepsTheCfrThatItsCentreGaveItLately() {
        send("coarse", "ircs=FABC time=2024-12-01T00:00:00Z");
        send("coarse", "ircs=FABC time=2025-01-01T00:00:00Z cfr=" + CFR);
        send("coarse", "ircs=FABC time=2025-02-01T00:00:00Z");
        send("coarse", "ircs=FABC time=2025-02-02T00:00:00Z flag=PRT");
        send("coarse", "ircs=FABC time=2026-01-01T00:00:00Z");

        assertThat(positions()).extracting(Position::cfr).containsExactly(CFR, CFR, CFR, null, null);
    }

    @Test
    void aFixInTwoFormatsIsOneButTwoVesselsOrTwoFixesAreTwo() {
        send("coarse", "ircs=FABC lat=47.125 cfr=" + CFR);
        send("fine", "lat=47.1254 time=2026-03-01T09:00:31Z cfr=" + CFR);
        assertThat(positions()).hasSize(1);

        send("fine", "lat=47.135 time=2026-03-01T09:00:59Z cfr=" + CFR);
        send("coarse", "ircs=FABC lat=47.125 cfr=FRA000000002");
        assertThat(positions()).hasSize(3);
    }

    @Test
    void zeroZeroIsNoPlace() {
        send("coarse", "ircs=FABC lat=0");

        assertThat(positions())
                .singleElement()
                .extracting(position -> position.report().fix().place())
                .isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ircs=EA1234", "ircs=ea-1234", "cfr=esp-000000007", "cfr=FRA000000001 uvi=IMO9074729"})
    void oneOfOurVesselsIsRefusedByWhicheverName(String names) {
        Map<String, String> cells = new HashMap<>(Samples.cells(Samples.SERIAL, Samples.IMEI, Samples.CIR));
        cells.putAll(Map.of("cfr", "ESP000000007", "ircs", "EA1234", "uvi", "9074729"));
        register.add(cells);

        assertThat(send("coarse", names).refusal().detail())
                .isEqualTo("FRA may not report ESP000000007, which carries one of this centre's terminals.");
    }

    @Test
    void theRegistersFlagOutweighsTheMessages() throws IOException {
        register.importFile(
                Files.writeString(folder.resolve("fleet.csv"), "cfr,ircs,flag\nESP000000008,EA2828,ESP\n"), false);

        assertThat(send("coarse", "ircs=EA2828").refusal().detail())
                .isEqualTo("FRA may not report vessels of the flag ESP, only: FRA,PRT.");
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

        store.change(tables -> tables.notes().put(ForwardTable.removed("naf-a"), Map.of("removed", "yes")));
        assertThat(send("fine", "answers=ref outcome=ACCEPTED").refusal()).isNull();
    }

    private void queueDocument(String recipient) {
        send("fine", "ircs=FABC");
        Position position = positions().get(0);
        store.change(tables -> {
            tables.forwards().add(recipient, position, 1, Forwarded.Type.POSITION);
            tables.forwards().add(recipient, position, 2, Forwarded.Type.POSITION);
            long last = tables.forwards().lastId();
            tables.forwards().setDocument(List.of(last - 1, last), new ForwardTable.Document(1, "body", "FRA", "ref"));
        });
    }

    private void recordSending() {
        store.change(tables ->
                tables.forwards().recordAttempt(1, Forwarded.State.SENT, "Sent.", "operation", clock.instant()));
    }

    private List<Forwarded.State> states() {
        return store.stream(0, tables -> tables.forwards().all("flux-a", Selection.ALL, null))
                .map(Forwarded::state)
                .toList();
    }

    private Receipt send(String carrier, String pairs) {
        Map<String, String> context = new HashMap<>(Map.of(
                Frame.FLAGS, "FRA,PRT", "flag", "FRA", "centre", "FRA", "lat", "47", "time", "2026-03-01T09:00:00Z"));
        Stream.of(pairs.split(" ", -1)).map(pair -> pair.split("=", 2)).forEach(pair -> context.put(pair[0], pair[1]));
        return intake.accept(new Frame(carrier, "test", Source.FOREIGN, "FRA", clock.instant(), Bytes.EMPTY, context))
                .join();
    }

    private record ContextCodec(String carrier) implements Codec {
        @Override
        public Envelope open(Frame frame) {
            Map<String, String> said = frame.context();
            Sender sender = said.containsKey("answers")
                    ? new Sender.Centre(said.get("centre"))
                    : new Sender.Foreign(
                            said.getOrDefault("cfr", "FRA/" + said.get("ircs")), said.get("flag"), said.get("cfr"));
            return new Envelope(sender, frame.received(), List.of(), Map.copyOf(said));
        }

        @Override
        public Message decode(Frame frame, TerminalSettings terminal) {
            Map<String, String> said = frame.context();
            if (said.containsKey("answers")) {
                return Message.EMPTY.after(new Notice.Answered(
                        said.get("answers"), Notice.Answered.Outcome.valueOf(said.get("outcome")), "So."));
            }
            Fix fix = new Fix(
                    Instant.parse(said.get("time")), new Place(Double.parseDouble(said.get("lat")), 0), 3.0, 0, null);
            return new Message(List.of(), List.of(Report.remembered(fix, Source.FOREIGN)), List.of());
        }

        @Override
        public void explain(Bytes message, TerminalSettings terminal, Consumer<Field> fields) {}
    }
}
