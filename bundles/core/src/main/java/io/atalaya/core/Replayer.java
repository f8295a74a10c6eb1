package io.atalaya.core;

import io.atalaya.api.Batches;
import io.atalaya.api.RefusedException;
import io.atalaya.api.TextLists;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.evidence.Quarantine;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.api.health.Progress;
import io.atalaya.api.health.Rounds;
import io.atalaya.api.health.Tally;
import io.atalaya.api.language.Sentence;
import io.atalaya.core.model.DueFrames;
import io.atalaya.store.Store;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Replays frames by hand, and by itself those whose terminal was registered or whose codec is back. What is due is
 * marked in the database, so a restart forgets none.
 */
@Component(
        immediate = true,
        service = {Quarantine.class, HealthCheck.class},
        property = HealthCheck.PART + "=quarantine")
public final class Replayer implements Quarantine, HealthCheck, AutoCloseable {

    /** Few enough that live frames never wait long behind them. */
    private static final int BATCH = 100;

    private static final Duration CHECK_EVERY = Duration.ofMillis(500);

    private static final int FLOOD = 2000;

    private final Store store;
    private final Plugins plugins;
    private final Intake intake;
    private final Tally tally = new Tally("released");
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "atalaya-replayer"));
    private final Rounds rounds = new Rounds(Sentence.keyed("quarantine.replaying"), CHECK_EVERY);

    @Activate
    public Replayer(@Reference Store store, @Reference Plugins plugins, @Reference Intake intake) {
        this.store = store;
        this.plugins = plugins;
        this.intake = intake;
        rounds.schedule(thread, this::replayWhatIsDue);
    }

    @Override
    public List<Receipt> replay(List<Long> frames) {
        Optional<Long> missing = store.read(tables ->
                frames.stream().filter(id -> tables.frames().find(id).isEmpty()).findFirst());
        if (missing.isPresent()) {
            throw new RefusedException(
                    Sentence.keyed("quarantine.no-such-frame").with("frame", missing.get()));
        }
        return inBatches(frames);
    }

    private void replayWhatIsDue() {
        while (!thread.isShutdown() && replayABatch()) {
            rounds.done();
        }
    }

    /** Says whether there was anything to replay. */
    private boolean replayABatch() {
        store.requireWritable();
        intake.storeRescued();
        // The frames that wait for an import would only be refused again.
        if (plugins.authorizer().isEmpty()
                || store.read(tables -> tables.imports().isPending())) {
            return false;
        }
        plugins.models().replayAfterChanges(store, intake.clock());
        if (plugins.vaultArrived()) {
            DueFrames.mark(store, Set.of(Reason.NO_KEY), "");
        }
        if (plugins.answerHandlerArrived()) {
            store.change(tables ->
                    tables.frames().markDue(IngestPipeline.AWAITS_A_HANDLER, Set.of(Reason.UNKNOWN_TERMINAL)));
        }
        List<Long> due = store.read(tables -> plugins.carriers().stream()
                .flatMap(carrier -> Stream.concat(
                        tables.frames().due(carrier, BATCH).stream(),
                        tables.frames().awaitingCodec(carrier, BATCH).stream()))
                .distinct()
                .sorted()
                .toList());
        return !inBatches(due).isEmpty();
    }

    private List<Receipt> inBatches(List<Long> frames) {
        List<Receipt> receipts = new ArrayList<>();
        for (List<Long> some : Batches.of(frames, BATCH)) {
            List<CompletableFuture<Receipt>> batch =
                    some.stream().map(intake::replay).toList();
            batch.forEach(replay -> receipts.add(replay.join()));
        }
        tally.count(
                "released",
                receipts.stream()
                        .filter(receipt -> !receipt.repeated() && receipt.refusal() == null)
                        .count());
        return receipts;
    }

    @Override
    public Health health() {
        List<String> carriers = plugins.carriers();
        long held = store.read(tables -> tables.frames().countQuarantined());
        Health health = tally.health(
                        "quarantine",
                        Health.State.UP,
                        Sentence.keyed("quarantine.codecs").with("carriers", TextLists.commasOrNone(carriers)))
                .withCount("held", held);
        if (held >= FLOOD) {
            health = health.withTrouble(Health.State.DEGRADED, Sentence.keyed("quarantine.flood"));
        }
        return plugins.authorizer().isPresent()
                ? health
                : health.withTrouble(Health.State.DEGRADED, Sentence.keyed("quarantine.no-authorization"));
    }

    @Override
    public List<Progress> progress() {
        return List.of(rounds);
    }

    @Deactivate
    @Override
    public void close() {
        thread.shutdown();
        try {
            thread.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
