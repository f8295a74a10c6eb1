package io.atalaya.core;

import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Ingest;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.StoredFrame;
import io.atalaya.api.register.Terminal;
import io.atalaya.core.spi.SenderNames;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import io.atalaya.store.Verdict;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Stores a frame with all that follows from it, in one transaction: verdict, positions and bus messages. */
@Component(service = {Ingest.class, Intake.class})
public final class Intake implements Ingest {
    private static final String POSITIONS = "vms.positions";

    private final Store store;
    private final Plugins plugins;
    private final Clock clock;

    @Activate
    public Intake(@Reference Store store, @Reference Plugins plugins, @Reference Clock clock) {
        this.store = store;
        this.plugins = plugins;
        this.clock = clock;
    }

    @Override
    public CompletableFuture<Receipt> accept(Frame frame) {
        return store.submit(tables -> tables.frames()
                .earlierDelivery(frame)
                .map(earlier -> new Receipt(earlier.id(), true, earlier.refusal()))
                .orElseGet(() -> takeIn(tables, frame)));
    }

    @Override
    public Optional<String> obstacle() {
        return store.isWritable() ? Optional.empty() : Optional.of("Taking no traffic until the store can be written.");
    }

    private Receipt takeIn(Tables tables, Frame frame) {
        Hearing hearing = new Hearing(tables, plugins, frame);
        Verdict verdict = hearing.verdict();
        long id = tables.frames().add(frame, verdict);
        hearing.accepted().ifPresent(accepted -> keep(tables, id, accepted));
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
            tables.frames().recordReplay(id, verdict, clock.instant());
            hearing.accepted().ifPresent(accepted -> keep(tables, id, accepted));
            return new Receipt(id, false, verdict.refusal());
        });
    }

    private static void keep(Tables tables, long frameId, Hearing.Accepted accepted) {
        Frame frame = accepted.frame();
        Sender sender = accepted.envelope().sender();
        Terminal terminal = accepted.terminal();
        Serial serial = terminal == null ? null : terminal.serial();
        String reporter = serial == null ? SenderNames.of(sender) : serial.digits();
        String cfr = terminal == null ? ((Sender.Foreign) sender).cfr() : terminal.cfr();
        Instant received = frame.received().truncatedTo(ChronoUnit.MILLIS);
        for (Report report : accepted.message().reports()) {
            Position position = new Position(
                    PositionIds.of(reporter, report), serial, frame.carrier(), cfr, report, received, frameId);
            if (tables.positions().add(reporter, position)) {
                tables.outbox().publish(POSITIONS, position.fields());
            }
        }
    }
}
