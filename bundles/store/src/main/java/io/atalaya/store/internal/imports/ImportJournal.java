package io.atalaya.store.internal.imports;

import io.atalaya.api.Bytes;
import io.atalaya.api.NotRunningException;
import io.atalaya.api.RefusedException;
import io.atalaya.api.health.RepeatedError;
import io.atalaya.store.RegisterWrites;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;

/** On one node, imports and edits take turns by a lock. Between nodes, an import is checked again if the edition has moved. */
public final class ImportJournal implements RegisterWrites, AutoCloseable {
    private static final int MOST_CHECKS = 3;
    private static final Duration RESUME_EVERY = Duration.ofSeconds(2);

    private final Store store;
    private final Rehearsals rehearsals;
    private final Map<String, RowWriter> writers = new ConcurrentHashMap<>();
    private final Lock turn = new ReentrantLock(true);
    private final RepeatedError stuck = new RepeatedError(ImportJournal.class);
    private final ScheduledExecutorService resumer =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "atalaya-imports"));

    @SuppressWarnings("FutureReturnValueIgnored") // The task ends with the thread.
    public ImportJournal(Store store, Rehearsals rehearsals) {
        this.store = store;
        this.rehearsals = rehearsals;
        resumer.scheduleWithFixedDelay(
                this::resume, RESUME_EVERY.toMillis(), RESUME_EVERY.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public Runnable applyWith(String kind, RowWriter writer) {
        writers.put(kind, writer);
        return () -> writers.remove(kind, writer);
    }

    @Override
    public <T> T load(String kind, Check<T> check) {
        return inTurn(() -> {
            for (int checks = 0; checks < MOST_CHECKS; checks++) {
                long edition = store.read(tables -> PartTable.of(tables).edition());
                applyWhatWaits();
                Parts parts = new Parts();
                T result = check.run(parts);
                List<Bytes> bodies = parts.all();
                if (store.write(tables -> keep(PartTable.of(tables), edition, kind, bodies))) {
                    applyOwn();
                    return result;
                }
            }
            throw new RefusedException(
                    "Nothing was done: another node kept changing the register while the file was checked.");
        });
    }

    private static boolean keep(PartTable parts, long checkedEdition, String kind, List<Bytes> bodies) {
        if (parts.edition() != checkedEdition) {
            return false;
        }
        parts.raiseEdition();
        bodies.forEach(body -> parts.add(kind, body));
        return true;
    }

    private void applyOwn() {
        List<String> faults = applyWhatWaits();
        if (!faults.isEmpty()) {
            throw new RefusedException(
                    "The file was imported, but %d of its rows became bad meanwhile and were left out; see vms:audit. The first: %s"
                            .formatted(faults.size(), faults.get(0)));
        }
    }

    @Override
    public <T> T rehearse(Function<Tables, T> work) {
        finishImports();
        return rehearsals.run(work);
    }

    @Override
    public <T> T edit(Function<Tables, T> work) {
        return inTurn(() -> {
            while (true) {
                Optional<T> result = store.write(tables -> {
                    PartTable parts = PartTable.of(tables);
                    if (!parts.isEmpty()) {
                        return Optional.empty();
                    }
                    parts.raiseEdition();
                    return Optional.of(work.apply(tables));
                });
                if (result.isPresent()) {
                    return result.get();
                }
                applyWhatWaits();
            }
        });
    }

    @Override
    public void finishImports() {
        if (!store.read(tables -> PartTable.of(tables).isEmpty())) {
            inTurn(this::applyWhatWaits);
        }
    }

    /** Takes up what a stop, or another node's, has left. */
    private void resume() {
        try {
            if (store.isWritable()) {
                finishImports();
                stuck.ended();
            }
        } catch (RuntimeException e) {
            stuck.failed("An import is not finished, and will be tried again", e);
        }
    }

    /** Returns why rows were left out. */
    private List<String> applyWhatWaits() {
        List<String> faults = new ArrayList<>();
        for (Optional<PartTable.Part> part = firstPart(); part.isPresent(); part = firstPart()) {
            try {
                faults.addAll(new PartWriter(store, part.get(), writerOf(part.get())).applyAll());
            } catch (NotRunningException e) {
                throw new NotRunningException(
                        "An import is stored, and will be finished as soon as it can be: " + e.getMessage(), e);
            }
        }
        return faults;
    }

    private Optional<PartTable.Part> firstPart() {
        return store.read(tables -> PartTable.of(tables).first());
    }

    private RowWriter writerOf(PartTable.Part part) {
        return Optional.ofNullable(writers.get(part.kind())).orElseThrow(() -> new NotRunningException("The register"));
    }

    private <T> T inTurn(Supplier<T> work) {
        turn.lock();
        try {
            return work.get();
        } finally {
            turn.unlock();
        }
    }

    @Override
    public void close() {
        resumer.shutdownNow();
    }
}
