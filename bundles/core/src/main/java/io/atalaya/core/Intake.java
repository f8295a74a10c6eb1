package io.atalaya.core;

import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Ingest;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.carrier.Refusal;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.StoredFrame;
import io.atalaya.api.register.Terminal;
import io.atalaya.core.command.Answers;
import io.atalaya.core.command.CommandLog;
import io.atalaya.core.spi.SenderNames;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import io.atalaya.store.Verdict;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stores a frame with all that follows from it, in one transaction: verdict, positions and bus messages. */
@Component(service = {Ingest.class, Intake.class})
public final class Intake implements Ingest {
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);
    private static final String POSITIONS = "vms.positions";

    private final Store store;
    private final Plugins plugins;
    private final Clock clock;
    private final Queue<Frame> unstored = new ConcurrentLinkedQueue<>();

    @Activate
    public Intake(@Reference Store store, @Reference Plugins plugins, @Reference Clock clock) {
        this.store = store;
        this.plugins = plugins;
        this.clock = clock;
    }

    @Override
    public CompletableFuture<Receipt> accept(Frame frame) {
        return store.submit(tables -> {
            Receipt receipt = tables.frames()
                    .earlierDelivery(frame)
                    .map(earlier -> new Receipt(earlier.id(), true, earlier.refusal()))
                    .orElseGet(() -> takeIn(tables, frame));
            tables.afterCommit(() -> plugins.tell(listener -> listener.frameStored(frame, receipt)));
            return receipt;
        });
    }

    @Override
    public Optional<String> obstacle() {
        return store.isWritable() ? Optional.empty() : Optional.of("Taking no traffic until the store can be written.");
    }

    @Override
    public void rescue(Frame frame) {
        unstored.add(frame);
    }

    /** Links stop listening while the store fails, so only the frames of connections then open can gather here. */
    void storeRescued() {
        for (Frame frame = unstored.peek(); frame != null; frame = unstored.peek()) {
            accept(frame).join();
            unstored.remove();
        }
    }

    @Deactivate
    void logWhatIsLost() {
        unstored.forEach(frame ->
                LOG.error("Never stored: a frame on {} at {}: {}", frame.link(), frame.received(), frame.bytes()));
    }

    private Receipt takeIn(Tables tables, Frame frame) {
        Hearing hearing = new Hearing(tables, plugins, frame);
        Verdict verdict = hearing.verdict();
        long id = tables.frames().add(frame, verdict);
        hearing.accepted().ifPresent(accepted -> keep(tables, id, accepted));
        if (frame.source() == Source.MANUAL) {
            tables.audit().record("manual-position", String.valueOf(verdict.terminal()), Map.of(), Map.of("frame", id));
        }
        return new Receipt(id, false, verdict.refusal());
    }

    /** Hears a quarantined frame again. One that is accepted already stays as it is. */
    CompletableFuture<Receipt> replay(long id) {
        return store.submit(tables -> {
            StoredFrame stored = tables.frames().find(id).orElseThrow();
            if (stored.refusal() == null) {
                return new Receipt(id, true, null);
            }
            Hearing hearing = new Hearing(tables, plugins, stored.frame());
            Verdict verdict = hearing.verdict();
            Refusal refusal = verdict.refusal();
            if (refusal != null && refusal.reason() == Reason.NO_CODEC) {
                // Not heard at all, so what was known of it stands.
                return new Receipt(id, false, refusal);
            }
            tables.frames().recordReplay(id, verdict, clock.instant());
            tables.audit()
                    .record(
                            "frame",
                            Long.toString(id),
                            Map.of("outcome", Words.of(stored.refusal().reason())),
                            Map.of("outcome", refusal == null ? "accepted" : Words.of(refusal.reason())));
            hearing.accepted().ifPresent(accepted -> keep(tables, id, accepted));
            return new Receipt(id, false, verdict.refusal());
        });
    }

    private void keep(Tables tables, long frameId, Hearing.Accepted accepted) {
        Frame frame = accepted.frame();
        Sender sender = accepted.envelope().sender();
        Terminal terminal = accepted.terminal();
        Serial serial = terminal == null ? null : terminal.serial();
        String reporter = serial == null ? SenderNames.of(sender) : serial.digits();

        Instant received = frame.received().truncatedTo(ChronoUnit.MILLIS);
        for (Report report : accepted.message().reports()) {
            String cfr = terminal == null
                    ? ((Sender.Foreign) sender).cfr()
                    : terminal.cfrAt(report.fix().time());
            Position position = new Position(
                    PositionIds.of(reporter, report), serial, frame.carrier(), cfr, report, received, frameId);
            if (tables.positions().add(reporter, position)) {
                tables.outbox().publish(POSITIONS, position.fields());
                tables.afterCommit(() -> plugins.tell(listener -> listener.positionStored(position)));
            }
        }
        // What an inspector reads over a cable answers none of the centre's commands.
        if (serial != null && frame.source() == Source.LIVE) {
            Answers.hear(
                    new CommandLog(tables, accepted.bindings(), clock.instant()),
                    serial,
                    accepted.envelope().sent(),
                    accepted.message());
        }
    }
}
