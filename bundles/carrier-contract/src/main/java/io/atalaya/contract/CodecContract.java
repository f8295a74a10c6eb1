package io.atalaya.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import io.atalaya.api.Bytes;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Codec;
import io.atalaya.api.carrier.Envelope;
import io.atalaya.api.carrier.Field;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.Refusal;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.api.command.Plan;
import io.atalaya.api.language.Language;
import io.atalaya.api.language.Sentence;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the gateway relies on in any {@link Codec}. Extend it in your own tests; exact values are still yours to check. */
public abstract class CodecContract {
    private static final int DAMAGED_COPIES = 20_000;
    private static final Pattern ARGUMENT = Pattern.compile("\\{(\\w+)}");

    private final Map<String, String> wordings = Sentence.wordings(Language.EN);

    protected abstract Codec codec();

    /** Returns sound frames of every kind that the carrier has. */
    protected abstract List<Frame> samples();

    /** Returns the settings of the terminal that sent the samples. */
    protected TerminalSettings settings() {
        return TerminalSettings.NONE;
    }

    /** Says whether the format lets a frame that was cut short be told from a whole one. */
    protected boolean detectsTruncation() {
        return true;
    }

    /** Returns your encoder's plan for each kind of command, to have it checked that a sample can end each. */
    protected List<Plan> plans() {
        return List.of();
    }

    @Test
    final void givesTheNoticeThatEndsEachStepOfEachPlan() throws FrameException {
        List<Notice> given = new ArrayList<>();
        for (Frame frame : samples()) {
            if (frame.source() == Source.LIVE) {
                given.addAll(codec().decode(frame, settings()).answers());
            }
        }
        plans().stream()
                .flatMap(plan -> plan.steps().stream())
                .forEach(step -> AwaitedNotice.of(step)
                        .filter(awaited -> given.stream().noneMatch(awaited.test()))
                        .ifPresent(awaited ->
                                fail("A %s would stay sent for ever. Have decode give %s, and add a live sample of it."
                                        .formatted(step.type(), awaited.words()))));
    }

    @Test
    final void hasALowerCaseNameThatItsFramesBear() {
        assertTrue(codec().carrier().matches("[a-z][a-z0-9]*"), "the carrier's name");
        assertFalse(samples().isEmpty(), "there must be samples");
        samples().forEach(frame -> assertEquals(codec().carrier(), frame.carrier()));
    }

    @Test
    final void readsEverySampleAlikeEveryTimeAndOnAnyThread() {
        List<Object> first = samples().stream().map(this::outcome).toList();
        first.forEach(outcome -> assertInstanceOf(List.class, outcome, () -> "a sample was refused: " + outcome));
        Codec shared = codec();
        IntStream.range(0, 50)
                .parallel()
                .forEach(round -> assertEquals(
                        first,
                        samples().stream().map(frame -> outcome(shared, frame)).toList()));
    }

    @Test
    final void givesHeadersThatCanBeStoredAndReportsThatFitTheirSender() throws FrameException {
        for (Frame frame : samples()) {
            Envelope envelope = codec().open(frame);
            envelope.header()
                    .forEach((name, value) -> assertTrue(
                            value instanceof String
                                    || value instanceof Boolean
                                    || (value instanceof Number number && Double.isFinite(number.doubleValue())),
                            name));
            for (Report report : codec().decode(frame, settings()).reports()) {
                assertEquals(
                        envelope.sender() instanceof Sender.Foreign,
                        report.source() == Source.FOREIGN,
                        "foreign vessels, and they alone, have the source foreign");
            }
        }
    }

    @Test
    final void explainsEverySample() throws FrameException {
        for (Frame frame : samples()) {
            List<Field> fields = new ArrayList<>();
            codec().explain(frame.bytes(), settings(), fields::add);
            assertFalse(fields.isEmpty(), "no field was explained");
        }
    }

    @Test
    final void refusesAFrameCutShortAnywhere() {
        for (Frame frame : samples()) {
            for (int length = 0; length < frame.bytes().length(); length++) {
                Object outcome = outcome(withBytes(frame, frame.bytes().slice(0, length)));
                assertTrue(
                        outcome instanceof Refusal || !detectsTruncation(),
                        "accepted the first " + length + " bytes of " + frame.bytes());
            }
        }
    }

    @Test
    final void readsOrRefusesDamagedFramesAndNeverThrowsAnythingElse() {
        SplittableRandom random = new SplittableRandom(3238);
        List<Frame> samples = samples();
        for (int copy = 0; copy < DAMAGED_COPIES; copy++) {
            Frame frame = samples.get(random.nextInt(samples.size()));
            byte[] bytes = frame.bytes().toArray();
            for (int damage = random.nextInt(1, 5); damage > 0; damage--) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
            }
            if (outcome(withBytes(frame, Bytes.of(bytes))) instanceof Refusal refusal) {
                assertFalse(refusal.detail().isBlank(), "a refusal must say why");
            }
        }
    }

    private Object outcome(Frame frame) {
        return outcome(codec(), frame);
    }

    /** Returns the envelope and the message, or the refusal. */
    private Object outcome(Codec codec, Frame frame) {
        try {
            List<Object> read = List.of(codec.open(frame), codec.decode(frame, settings()));
            codec.explain(frame.bytes(), settings(), field -> {});
            return read;
        } catch (FrameException e) {
            requireWording(e.refusal().sentence());
            return e.refusal();
        }
    }

    /** Fails unless this sentence, and each one inside it, has a wording and every argument that the wording names. */
    private void requireWording(Sentence sentence) {
        String wording = wordings.get(sentence.key());
        assertNotNull(wording, () -> "OSGI-INF/sentences.txt has no wording for " + sentence.key());
        ARGUMENT.matcher(wording)
                .results()
                .map(argument -> argument.group(1))
                .forEach(name -> assertTrue(
                        sentence.arguments().containsKey(name), () -> sentence.key() + " lacks its argument " + name));
        for (Object argument : sentence.arguments().values()) {
            if (argument instanceof Sentence inner) {
                requireWording(inner);
            }
        }
    }

    private static Frame withBytes(Frame frame, Bytes bytes) {
        return new Frame(
                frame.carrier(), frame.link(), frame.source(), frame.peer(), frame.received(), bytes, frame.context());
    }
}
