package io.atalaya.core;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Codec;
import io.atalaya.api.carrier.Envelope;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.carrier.Refusal;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.evidence.ClockVerdict;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.health.GatewayClock;
import io.atalaya.api.health.RepeatedError;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.register.Terminal;
import io.atalaya.core.command.Answers;
import io.atalaya.core.command.CommandLog;
import io.atalaya.core.command.UnrequestedAnswers;
import io.atalaya.core.spi.AnswerHandler;
import io.atalaya.core.spi.Authorizer;
import io.atalaya.core.spi.CarrierTime;
import io.atalaya.core.spi.SenderNames;
import io.atalaya.store.FrameTable;
import io.atalaya.store.StoredCommand;
import io.atalaya.store.Tables;
import io.atalaya.store.TerminalActivity;
import io.atalaya.store.Verdict;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One frame's way from bytes to positions, inside the transaction that stores it. {@link #run} has the steps in order. */
final class IngestPipeline {
    private static final RepeatedError CODEC_FAILURES = new RepeatedError(IngestPipeline.class);
    /** The sender's name under which an answer waits in quarantine for the bundle that takes it. */
    static final String AWAITS_A_HANDLER = AnswerHandler.awaiting("");

    private static final String POSITIONS = "vms.positions";

    private final Tables tables;
    private final Plugins plugins;
    private final ClockJudge clocks;
    private final Frame frame;
    private final UtcClock ourClock;
    private final Instant now;
    /** False for a replay, whose frame says nothing of our clock as it is now. */
    private final boolean justArrived;

    /** Why a replayed frame was in quarantine. */
    private final @Nullable Reason heldFor;

    private final BooleanSupplier withdrawn;

    /** What is known of the frame so far. A refusal keeps it, so that the quarantine can say whose frame it is. */
    private Verdict verdict = new Verdict(Map.of(), null, null, null);

    private @Nullable Envelope opened;

    private @Nullable TerminalActivity activity;

    /** Its terminal's, once they have been read. */
    private @Nullable List<StoredCommand> openCommands;

    /** Stores a new frame with its verdict, or a replayed frame's new verdict, and returns the frame's id. */
    interface FrameWriter {
        long write(Verdict verdict);
    }

    private interface CodecCall<T> {
        T run() throws FrameException;
    }

    IngestPipeline(
            Tables tables,
            Plugins plugins,
            ClockJudge clocks,
            Frame frame,
            UtcClock ourClock,
            @Nullable Reason heldFor) {
        this.clocks = clocks;
        this.tables = tables;
        this.plugins = plugins;
        this.frame = frame;
        this.ourClock = ourClock;
        this.heldFor = heldFor;
        justArrived = heldFor == null;
        now = ourClock.instant();
        withdrawn = plugins.withdrawnSinceNow();
    }

    Receipt run(FrameWriter frames) {
        try {
            Optional<Sentence> fault = frame.fault();
            if (fault.isPresent()) {
                throw FrameException.malformed(fault.get());
            }
            Codec codec = plugins.codec(frame.carrier()).orElseThrow(this::noCodec);
            Envelope envelope = open(codec);
            compareClocks(envelope);
            Authorizer authorizer = plugins.authorizer()
                    .orElseThrow(() -> new FrameException(Reason.NO_CODEC, Sentence.keyed("frame.no-authorization")));
            Authorizer.Admission sender = identify(authorizer, envelope);
            requireSettled(sender.terminal());
            requireNotSuspended(codec, authorizer, sender, envelope);
            Message message = admit(codec, sender, envelope);
            answerForwarded(envelope.sender(), message);
            long id = frames.write(toStore(null));
            Instant carried = carried(envelope, message);
            Terminal terminal = sender.terminal();
            if (terminal != null) {
                storePositions(id, carried, terminal, message);
            } else if (envelope.sender() instanceof Sender.Foreign vessel) {
                storeForeignPositions(id, carried, vessel, message);
            }
            answerCommands(codec, authorizer, envelope, carried, message);
            return new Receipt(id, false, null);
        } catch (FrameException e) {
            return new Receipt(frames.write(toStore(e.refusal())), false, e.refusal());
        }
    }

    private Verdict toStore(@Nullable Refusal refusal) {
        Instant carried = Optional.ofNullable(opened)
                .filter(envelope -> frame.source() == Source.LIVE)
                .flatMap(envelope -> CarrierTime.given(frame, envelope))
                .filter(sent -> Duration.between(sent, frame.received()).abs().compareTo(FrameTable.PROMPT) > 0)
                .orElse(null);
        return new Verdict(verdict.header(), verdict.sender(), verdict.terminal(), refusal, carried);
    }

    private Envelope open(Codec codec) throws FrameException {
        Envelope envelope = guarded(() -> codec.open(frame));
        opened = envelope;
        verdict = new Verdict(envelope.header(), SenderNames.of(envelope.sender()), null, null);
        return envelope;
    }

    /** It does not wait for the commit, since this very frame is judged by the result. A second run only repeats what the first said. */
    private void compareClocks(Envelope envelope) {
        if (justArrived && frame.source() == Source.LIVE) {
            CarrierTime.given(frame, envelope)
                    .ifPresent(sent -> ourClock.compare(frame.carrier(), String.valueOf(verdict.sender()), sent));
        }
    }

    private Instant carried(Envelope envelope, Message message) {
        return clocks.carried(frame, envelope, message.reports(), justArrived ? ourClock.offset() : Duration.ZERO);
    }

    private Authorizer.Admission identify(Authorizer authorizer, Envelope envelope) throws FrameException {
        Authorizer.Admission admission = authorizer.identify(tables, frame, envelope);
        Terminal terminal = admission.terminal();
        verdict = new Verdict(verdict.header(), verdict.sender(), terminal == null ? null : terminal.serial(), null);
        return admission;
    }

    /** Its row may or may not be applied yet. Like a frame with no codec, it cannot be judged for now. */
    private void requireSettled(@Nullable Terminal terminal) throws FrameException {
        if (terminal != null
                && activity(terminal.serial()).importPending()
                && tables.imports().changes(terminal.serial())) {
            throw new FrameException(
                    Reason.NO_CODEC, Sentence.keyed("frame.importing").with("terminal", terminal.serial()));
        }
    }

    /** A suspended terminal's frames are refused, but the centre must still learn that it has given up its identifier. */
    private void requireNotSuspended(Codec codec, Authorizer authorizer, Authorizer.Admission sender, Envelope envelope)
            throws FrameException {
        Terminal terminal = sender.terminal();
        // A download by cable is allowed, since an inspector may need to read a suspended terminal.
        if (terminal == null || envelope.sender() instanceof Sender.Known) {
            return;
        }
        Optional<Sentence> suspension = recordOf(terminal, envelope).suspension(heldFor);
        if (suspension.isEmpty()) {
            return;
        }
        FrameException refused = new FrameException(Reason.TERMINAL_SUSPENDED, suspension.get());
        if (awaitsADeletion(terminal.serial())) {
            try {
                Message message = admit(codec, sender, envelope);
                answerCommands(codec, authorizer, envelope, carried(envelope, message), message);
            } catch (FrameException alsoUnsound) {
                refused.addSuppressed(alsoUnsound);
            }
        }
        throw refused;
    }

    private boolean awaitsADeletion(Serial terminal) {
        return openCommands(terminal).stream()
                .anyMatch(open -> open.command().instruction() instanceof Instruction.Delete);
    }

    private Message admit(Codec codec, Authorizer.Admission sender, Envelope envelope) throws FrameException {
        sender.checkEnvelope();
        SendersRecord.Reading<Message> reading = settings -> {
            Message message = guarded(() -> codec.decode(frame, settings));
            sender.admit(message);
            return message;
        };
        Terminal terminal = sender.terminal();
        return terminal == null
                ? reading.with(TerminalSettings.NONE)
                : recordOf(terminal, envelope).read(plugins, reading);
    }

    private SendersRecord recordOf(Terminal terminal, Envelope envelope) {
        SendersRecord record = justArrived
                ? SendersRecord.ofArrival(tables, terminal, frame, envelope, ourClock.offset())
                : SendersRecord.ofStored(tables, terminal, frame, envelope);
        return record.lastChanged(activity(terminal.serial()).lastChange());
    }

    private TerminalActivity activity(Serial terminal) {
        if (activity == null) {
            activity = tables.terminals().activity(terminal);
        }
        return activity;
    }

    private void answerForwarded(Sender sender, Message message) throws FrameException {
        for (Notice notice : message.notices()) {
            if (sender instanceof Sender.Centre centre && notice instanceof Notice.Answered answer) {
                Optional<AnswerHandler> handler = plugins.answerHandler();
                // It may have overtaken our own record of the operation number, which then releases it.
                verdict = new Verdict(
                        verdict.header(),
                        handler.isPresent() ? AnswerHandler.awaiting(answer.reference()) : AWAITS_A_HANDLER,
                        null,
                        null);
                handler.orElseThrow(() ->
                                new FrameException(Reason.UNKNOWN_TERMINAL, Sentence.keyed("frame.no-forwarding")))
                        .apply(tables, centre, answer, now);
            }
        }
    }

    /** Stores and publishes the reports that are new. */
    private void storePositions(long frameId, Instant carried, Terminal terminal, Message message) {
        Serial serial = terminal.serial();
        Instant received = frame.received().truncatedTo(ChronoUnit.MILLIS);
        for (Report report : message.reports()) {
            ClockVerdict clock = clocks.judge(
                    report,
                    carried,
                    () -> tables.positions().liveAround(serial, report.fix().time()));
            if (ClockJudge.lags(report, carried) || (clock == ClockVerdict.AHEAD && report.source() == Source.LIVE)) {
                tables.positions().heardStale(serial, carried);
            }
            String cfr = vesselAt(
                    terminal, CarrierTime.ofFix(clock.effectiveTime(report.fix().time(), carried), carried));
            Position position = new Position(
                    PositionIds.unwithdrawn(tables, serial, report),
                    serial,
                    frame.carrier(),
                    cfr,
                    report,
                    received,
                    frameId,
                    carried,
                    clock);
            if (tables.positions().add(serial.digits(), position)) {
                publish(position);
            }
        }
    }

    private void storeForeignPositions(long frameId, Instant carried, Sender.Foreign vessel, Message message) {
        ForeignPositions positions = new ForeignPositions(tables, vessel, verdict.header(), now);
        for (Report report : message.reports()) {
            positions
                    .add(report, frame, frameId, carried, clocks.judge(report, carried, List::of))
                    .ifPresent(this::publish);
        }
    }

    private void publish(Position position) {
        tables.outbox().publish(POSITIONS, position.fields());
        tables.afterCommit(() -> plugins.tell(listener -> listener.positionStored(position)));
    }

    private @Nullable String vesselAt(Terminal terminal, Instant time) {
        Stream<Instant> moves = terminal.formerVessels().stream().map(Terminal.FormerVessel::until);
        return terminal.cfrAt(CarrierTime.lastEditDatedAhead(time, GatewayClock.carriersTime(ourClock), moves)
                .filter(time::isBefore)
                .orElse(time));
    }

    private void answerCommands(
            Codec codec, Authorizer authorizer, Envelope envelope, Instant carried, Message message) {
        Serial terminal = verdict.terminal();
        // What an inspector reads over a cable answers none of the centre's commands.
        if (terminal != null
                && frame.source() == Source.LIVE
                && mayAnswer(terminal, message)
                && !cameByAnotherLink(codec, terminal, envelope)) {
            UnrequestedAnswers.record(tables, terminal, carried, message);
            Answers.apply(
                    new CommandLog(tables, authorizer.bindings(), now),
                    openCommands(terminal),
                    CarrierTime.given(frame, envelope).orElse(carried),
                    ourClock.offset(),
                    message);
        }
    }

    /** Most frames are plain reports that nothing awaits, and are spared the search for a copy. */
    private boolean mayAnswer(Serial terminal, Message message) {
        return !message.notices().stream().allMatch(Notice.Reported.class::isInstance)
                || !openCommands(terminal).isEmpty();
    }

    private List<StoredCommand> openCommands(Serial terminal) {
        if (openCommands == null) {
            openCommands = activity(terminal).openCommands() ? tables.commands().open(terminal) : List.of();
        }
        return openCommands;
    }

    private boolean cameByAnotherLink(Codec codec, Serial terminal, Envelope envelope) {
        List<String> fields = codec.sessionFields();
        return !fields.isEmpty()
                && tables.frames().headersByOtherLinks(terminal, frame.link()).stream()
                        .anyMatch(earlier -> fields.stream()
                                .allMatch(field -> String.valueOf(earlier.get(field))
                                        .equals(String.valueOf(envelope.header().get(field)))));
    }

    private FrameException noCodec() {
        return new FrameException(
                Reason.NO_CODEC, Sentence.keyed("frame.no-codec").with("carrier", frame.carrier()));
    }

    /** A frame that trips a codec's bug would otherwise be redelivered for ever, with the whole fleet behind it. */
    private <T> T guarded(CodecCall<T> call) throws FrameException {
        try {
            return requireNonNull(call.run());
        } catch (RuntimeException | LinkageError e) {
            if (withdrawn.getAsBoolean()) {
                throw noCodec();
            }
            CODEC_FAILURES.failed("The %s codec failed on a frame from %s".formatted(frame.carrier(), frame.link()), e);
            throw FrameException.malformed(Sentence.keyed("frame.codec-failed")
                    .with("carrier", frame.carrier())
                    .with("cause", Sentence.quoted(e.toString())));
        }
    }
}
