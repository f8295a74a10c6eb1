package io.atalaya.core;

import static java.time.Duration.ofHours;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.Bytes;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Codec;
import io.atalaya.api.carrier.Envelope;
import io.atalaya.api.carrier.Field;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.register.Terminal;
import io.atalaya.simulator.iridium.Samples;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Frames that the carrier held back, or that are replayed, while the register changed. */
class LateFramesTest extends WiredCommands {
    /** A report of 10:37 on 15 March, whose year is 26. */
    private static final Bytes YEAR_26 = Bytes.fromHex("0001e2402a39708acc2cbe1e01a37aa500");

    private final Instant start = clock.instant();

    @Test
    void aFrameSentBeforeASuspensionIsAcceptedDuringIt() {
        setStatus(Terminal.Status.SUSPENDED);

        assertThat(receive(sentAt(start)).refusal()).isNull();
        assertThat(report(Samples.CIR).refusal().reason()).isEqualTo(Reason.TERMINAL_SUSPENDED);
    }

    @Test
    void aFrameSentDuringASuspensionIsHeldAfterItUntilItIsReplayedByHand() {
        setStatus(Terminal.Status.SUSPENDED);
        setStatus(Terminal.Status.ACTIVE);

        Receipt late = receive(sentAt(start.plusSeconds(5400)));

        assertThat(late.refusal()).isNotNull();
        assertThat(late.refusal().detail()).isEqualTo("Terminal 011000001 was suspended at 2026-03-15T13:30:00Z.");
        assertThat(quarantine.replay(List.of(late.frame())).get(0).refusal()).isNull();
    }

    @Test
    void framesThatWaitedForTheirCodecAreJudgedByTheStatusOfTheirTime() {
        plugins.removeCodec(iridium);
        report(Samples.CIR);
        setStatus(Terminal.Status.SUSPENDED);
        report(Samples.CIR);
        setStatus(Terminal.Status.ACTIVE);
        plugins.addCodec(iridium);

        await().untilAsserted(() -> assertThat(held())
                .extracting(frame -> frame.refusal().reason())
                .containsExactly(Reason.TERMINAL_SUSPENDED));
        assertThat(positions()).extracting(Position::effectiveTime).containsExactly(start);
    }

    @Test
    void aSuspensionMadeUnderAClockThatWasAheadHoldsAtOnce() {
        setStatus(Terminal.Status.SUSPENDED);
        clock.step(ofHours(-1));

        Receipt receipt = report(Samples.CIR);

        assertThat(receipt.refusal().reason()).isEqualTo(Reason.TERMINAL_SUSPENDED);
        assertThat(quarantine.replay(List.of(receipt.frame())).get(0).refusal()).isNotNull();
    }

    @Test
    void aLateFrameIsReadWithTheSettingsOfItsTime() throws FrameException {
        register.edit(Samples.SERIAL, Map.of("year_base", "2000"), null);
        clock.pass(ofHours(1));
        register.edit(Samples.SERIAL, Map.of("year_base", "1990"), null);

        assertThat(yearOfALateFrame()).isEqualTo(2026);
        long frame = positions().get(0).frame();
        List<Field> explained = new ArrayList<>();
        new CodecDecoder(store, plugins)
                .explain(store.read(tables -> tables.frames().find(frame)).orElseThrow(), explained::add);
        assertThat(explained.toString()).contains("2026-03-15T10:37").doesNotContain("2016");
    }

    @Test
    void andWithThoseOfItsModelThen() {
        writeModel("2000");
        clock.pass(ofHours(1));
        writeModel("1990");

        assertThat(yearOfALateFrame()).isEqualTo(2026);
        assertThat(register.terminalAt(Samples.SERIAL, start).orElseThrow().settings())
                .isEqualTo(Map.of("year_base", "2000"));
    }

    @Test
    void aSettingThatIsMendedSinceEarlierReadsIt() {
        register.edit(Samples.SERIAL, Map.of("year_base", "1990"), null);
        clock.pass(ofHours(1));
        register.edit(Samples.SERIAL, Map.of("year_base", "2000"), start);

        assertThat(yearOfALateFrame()).isEqualTo(2026);
    }

    @Test
    void aSettingThatIsSetRightReleasesWhatTheWrongOneRefused() {
        register.edit(Samples.SERIAL, Map.of("cipher", "cir"), null);
        assertThat(report(Samples.CIR).refusal().reason()).isEqualTo(Reason.NO_KEY);
        clock.pass(ofHours(1));

        register.edit(Samples.SERIAL, Map.of("cipher", "none"), null);

        await().until(() -> positions().size() == 1);
    }

    @Test
    void aFrameFromBeforeANewSettingIsStillReadWithoutIt() {
        clock.pass(ofHours(1));
        register.edit(Samples.SERIAL, Map.of("year_base", "2020", "extra_bytes", "0"), null);
        Bytes withExtraBytes = Bytes.fromHex(
                Samples.report(Samples.IMEI, Samples.CIR, start).hex().replaceFirst(".*(.{34})$", "$1ffff"));

        assertThat(receive(Samples.session(Samples.IMEI, start, withExtraBytes)).refusal())
                .isNull();
        assertThat(receive(Samples.session(Samples.IMEI, clock.instant(), withExtraBytes))
                        .refusal())
                .isNotNull();
    }

    @Test
    void anIntervalHoldsFromWhenTheTerminalTookItThoughWeHearLater() {
        register.edit(Samples.SERIAL, Map.of("interval", "120"), null);
        send(new Instruction.Interval(30));
        Instant taken = clock.pass(Duration.ofMinutes(2));
        List<Bytes> answers = sessions();
        clock.pass(Duration.ofMinutes(10));

        answers.forEach(this::receive);

        assertThat(Stream.of(taken.minusSeconds(1), taken)
                        .map(time -> register.terminalAt(Samples.SERIAL, time)
                                .orElseThrow()
                                .interval()))
                .containsExactly(120, 30);
    }

    @Test
    void aSuspendedTerminalIsStillReadOverACable() {
        setStatus(Terminal.Status.SUSPENDED);
        plugins.addCodec(new Codec() {
            @Override
            public String carrier() {
                return "cable";
            }

            @Override
            public Envelope open(Frame frame) {
                return new Envelope(new Sender.Known(Samples.SERIAL), frame.received(), List.of(), Map.of());
            }

            @Override
            public Message decode(Frame frame, TerminalSettings settings) throws FrameException {
                return iridium.decode(frame, settings);
            }

            @Override
            public void explain(Bytes message, TerminalSettings settings, Consumer<Field> fields)
                    throws FrameException {
                iridium.explain(message, settings, fields);
            }
        });

        assertThat(intake.accept(new Frame(
                                "cable",
                                "bench",
                                Source.LIVE,
                                "bench",
                                clock.instant(),
                                sentAt(clock.instant()),
                                Map.of()))
                        .join()
                        .refusal())
                .isNull();
    }

    private int yearOfALateFrame() {
        assertThat(receive(Samples.session(Samples.IMEI, start, YEAR_26)).refusal())
                .isNull();
        return positions().get(0).report().fix().time().atOffset(ZoneOffset.UTC).getYear();
    }

    private void writeModel(String yearBase) {
        modelFiles.put("011", Map.of("year_base", yearBase));
        models.reload();
        await().until(() -> register.changes(Samples.SERIAL, null, null).stream()
                .anyMatch(change -> yearBase.equals(change.became())));
    }

    private static Bytes sentAt(Instant time) {
        return Samples.report(Samples.IMEI, Samples.CIR, time);
    }

    /** Sets it an hour from now. */
    private void setStatus(Terminal.Status status) {
        clock.pass(ofHours(1));
        register.setStatus(Samples.SERIAL, status);
    }
}
