package io.atalaya.store.internal.engine;

import io.atalaya.api.NotRunningException;
import io.atalaya.api.access.Actor;
import io.atalaya.api.health.RepeatedError;
import io.atalaya.api.health.Tally;
import io.atalaya.api.language.Sentence;
import io.atalaya.store.Tables;
import io.atalaya.store.WorkQueue;
import io.atalaya.store.internal.table.JpaTables;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** The one thread that writes. It commits all the work that is waiting together, so that one sync serves it all. */
final class GroupWriter implements AutoCloseable {

    private static final Sentence NO_WRITES = Sentence.keyed("store.no-writes");

    private static final Duration PROBE_EVERY = Duration.ofSeconds(1);

    private final Database database;
    private final WriteConnection connection;
    private final Epochs epochs;
    private final Consumer<WorkQueue> signal;
    private final Tally tally;
    private final WriteQueue<Job<?>> waiting = new WriteQueue<>(System::nanoTime);
    private final Thread thread = new Thread(this::run, "atalaya-store-writer");
    private final RepeatedError failure = new RepeatedError(GroupWriter.class);
    private final Lock turn = new ReentrantLock(true);
    private volatile boolean closed;
    private volatile List<Job<?>> inHand = List.of();
    private final AtomicLong jobsCommitted = new AtomicLong();
    private long probedNanos = System.nanoTime();

    private record Job<T>(
            Function<Tables, T> work,
            String actor,
            CompletableFuture<T> result,
            long submittedNanos,
            AtomicLong ranNanos) {
        Job(Function<Tables, T> work) {
            this(work, Actor.current(), new CompletableFuture<>(), System.nanoTime(), new AtomicLong());
        }

        /** Does the work, and returns what to run once it is committed. */
        Runnable run(Tables tables) {
            try (Actor unused = Actor.assume(actor)) {
                long began = System.nanoTime();
                T value = work.apply(tables);
                ranNanos.set(System.nanoTime() - began);
                return () -> result.complete(value);
            }
        }
    }

    /** {@link Epochs#prepare} comes before all other work, and again whenever the connection is made anew. */
    GroupWriter(Database database, Epochs epochs, Consumer<WorkQueue> signal, Tally tally) {
        this.database = database;
        connection = new WriteConnection(
                database, (session, statements) -> epochs.prepare(new JpaTables(session, statements, signal)));
        this.epochs = epochs;
        this.signal = signal;
        this.tally = tally;
        // Now, so that no reader sees the database unprepared.
        looksSound();
        thread.start();
    }

    synchronized <T> CompletableFuture<T> submit(Function<Tables, T> work, boolean ofAFrame) {
        if (closed) {
            return CompletableFuture.failedFuture(new NotRunningException(Sentence.keyed("store.not-running")));
        }
        Job<T> job = new Job<>(work);
        waiting.add(job, ofAFrame);
        return job.result();
    }

    /** Runs work while nothing else is written. */
    void exclusively(Runnable work) {
        turn.lock();
        try {
            work.run();
        } finally {
            turn.unlock();
        }
    }

    long jobsCommitted() {
        return jobsCommitted.get();
    }

    /** Returns why writes are failing, if they are. */
    Optional<Sentence> failure() {
        return failure.sentence().map(cause -> cause.about(NO_WRITES));
    }

    /** Returns how long the oldest write has waited. */
    Duration oldest() {
        long now = System.nanoTime();
        return Duration.ofNanos(Stream.concat(inHand.stream(), waiting.heads().stream())
                .mapToLong(job -> now - job.submittedNanos())
                .reduce(0, Math::max));
    }

    private void run() {
        try (connection) {
            while (!closed || !waiting.heads().isEmpty()) {
                WriteQueue.Group<Job<?>> group = waiting.take(PROBE_EVERY);
                List<Job<?>> jobs = group.all();
                if (!jobs.isEmpty()) {
                    inHand = jobs;
                    long began = System.nanoTime();
                    exclusively(() -> write(jobs));
                    waiting.written(group, () -> shareOfOthers(group, System.nanoTime() - began));
                    inHand = List.of();
                }
                // Also under steady work, whose own success may prove nothing: it may write nothing.
                exclusively(() -> checkTheDisk(jobs.isEmpty()));
            }
        } catch (InterruptedException e) {
            note(e);
            Thread.currentThread().interrupt();
        }
    }

    /** Splits a commit's time by how long each job ran. */
    private static long shareOfOthers(WriteQueue.Group<Job<?>> group, long nanos) {
        double others =
                group.others().stream().mapToLong(job -> job.ranNanos().get()).sum();
        double frames =
                group.frames().stream().mapToLong(job -> job.ranNanos().get()).sum();
        return Math.round(nanos * others / Math.max(others + frames, 1));
    }

    private void checkTheDisk(boolean idle) {
        if (failure.cause().isPresent()
                ? System.nanoTime() - probedNanos >= PROBE_EVERY.toNanos()
                : idle && !looksSound()) {
            probe();
        }
    }

    private void write(List<Job<?>> group) {
        try {
            commit(group);
        } catch (RuntimeException | Error e) {
            if (database.isStorageFault(e)) {
                connection.close();
                Throwable refusal = new NotRunningException(note(e), e);
                group.forEach(job -> job.result().completeExceptionally(refusal));
            } else if (group.size() > 1) {
                // One job's fault must not be its neighbours'.
                group.forEach(job -> write(List.of(job)));
            } else {
                group.get(0).result().completeExceptionally(e);
            }
        }
    }

    private void commit(List<Job<?>> group) {
        List<Runnable> completions = new ArrayList<>();
        connection.write((session, statements) -> {
            JpaTables tables = new JpaTables(session, statements, signal);
            completions.add(epochs.count(tables));
            completions.add(tables::committed);
            group.forEach(job -> completions.add(job.run(tables)));
        });
        jobsCommitted.addAndGet(group.size());
        tally.count("commits");
        tally.traffic(Instant.now());
        completions.forEach(Runnable::run);
    }

    private Sentence note(Throwable thrown) {
        failure.failed(NO_WRITES.detail(), thrown);
        return failure().orElseThrow();
    }

    /** Notices a full disk or a lost server while there is no traffic, so that health fails before a message does. */
    private boolean looksSound() {
        try {
            connection.write((session, statements) -> {});
            return true;
        } catch (RuntimeException e) {
            connection.close();
            note(e);
            return false;
        }
    }

    private void probe() {
        probedNanos = System.nanoTime();
        try {
            connection.write((session, statements) -> statements.update("update probe set written = written + 1"));
            failure.ended();
        } catch (RuntimeException e) {
            connection.close();
            note(e);
        }
    }

    /** Finishes the work that is waiting. */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            // Wakes the thread.
            waiting.add(new Job<>(tables -> true), false);
        }
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
