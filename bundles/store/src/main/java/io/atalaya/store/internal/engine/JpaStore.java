package io.atalaya.store.internal.engine;

import static java.util.stream.Collectors.toSet;

import io.atalaya.api.Failures;
import io.atalaya.api.NotRunningException;
import io.atalaya.api.config.Claims;
import io.atalaya.api.evidence.Slice;
import io.atalaya.api.health.Tally;
import io.atalaya.api.language.Sentence;
import io.atalaya.store.Epoch;
import io.atalaya.store.RegisterWrites;
import io.atalaya.store.Schema;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import io.atalaya.store.WorkQueue;
import io.atalaya.store.internal.imports.ImportJournal;
import io.atalaya.store.internal.table.JpaTables;
import io.atalaya.store.sql.Listing;
import io.atalaya.store.sql.Paging;
import io.atalaya.store.sql.Statements;
import jakarta.persistence.EntityManagerFactory;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The store on Hibernate's stateless sessions. */
public final class JpaStore implements Store, AutoCloseable {
    private final Database database;
    private final GroupWriter writer;
    private final List<Waiter> waiters = new CopyOnWriteArrayList<>();
    private final @Nullable Leases leases;

    private final ImportJournal imports;
    private final Epochs epochs;
    private final @Nullable HighWaterKeeper keeper;

    private record Waiter(WorkQueue queue, Runnable wake) {}

    public JpaStore(Engine engine, Tally tally) {
        this(Database.open(engine), tally);
    }

    /** Keeps the database's high water in a folder, and so notices one that has gone back. */
    public JpaStore(Engine engine, Tally tally, Path highWater, Clock clock) {
        this(Database.open(engine), tally, highWater, clock);
    }

    JpaStore(Database database, Tally tally) {
        this(database, tally, null, Clock.systemUTC());
    }

    private JpaStore(Database database, Tally tally, @Nullable Path highWater, Clock clock) {
        this.database = database;
        Engine engine = database.engine();
        leases = engine.isShared() ? new Leases(engine.readers()) : null;
        epochs = new Epochs(engine, highWater, clock);
        writer = new GroupWriter(database, epochs, this::signal, tally);
        imports = new ImportJournal(this, new TemporaryCopies(database));
        keeper = highWater == null ? null : new HighWaterKeeper(this, writer, epochs);
    }

    public Database database() {
        return database;
    }

    /** Brings a bundle's tables up to date. */
    public void migrate(Schema schema) {
        applyScripts(schema);
        if (read(tables -> Epoch.current(tables.sql())).floor() > 0) {
            change(epochs::prepare);
        }
        schema.countersQuery().ifPresent(query -> epochs.keepCounters(schema.name(), query));
    }

    private void applyScripts(Schema schema) {
        List<Script> scripts = Script.of(schema);
        List<Script> applied = read(tables -> Script.applied(tables.sql()));
        if (Set.copyOf(scripts)
                .equals(applied.stream()
                        .filter(script -> script.owner().equals(schema.name()))
                        .collect(toSet()))) {
            return;
        }
        scripts.forEach(script -> script.requireUnchanged(applied));
        Runnable migration = () -> Migrations.applyOfABundle(database.engine(), schema.name(), scripts);
        if (database.engine() instanceof Sqlite) {
            // Only one connection may write at a time.
            writer.exclusively(migration);
        } else {
            for (int count = 1; count <= scripts.size(); count++) {
                if (!applied.contains(scripts.get(count - 1))) {
                    Migrations.tryOnSqlite(applied, schema.name(), scripts.subList(0, count));
                    Migrations.applyOfABundle(database.engine(), schema.name(), scripts.subList(0, count));
                }
            }
            // With none that is new, this refuses a bundle that is older than its tables.
            migration.run();
        }
    }

    @Override
    public List<String> leases() {
        return leases == null ? List.of() : leases.held();
    }

    @Override
    public Claim claim(String job) {
        return (leases == null ? Claims.ALONE : leases).claim(job);
    }

    @Override
    public <T> T read(Function<Tables, T> work) {
        if (isShared() && !isWritable()) {
            // Each read would otherwise wait out the pool's timeout.
            throw new NotRunningException(Sentence.keyed("store.no-database"));
        }
        try {
            return database.sessions().fromStatelessTransaction(session -> {
                try (Statements statements = new Statements(session.doReturningWork(connection -> connection))) {
                    return work.apply(new JpaTables(session, statements, this::signal));
                }
            });
        } catch (RuntimeException e) {
            throw database.isStorageFault(e)
                    ? new NotRunningException(Sentence.keyed("store.unreadable").with("cause", Failures.cause(e)), e)
                    : e;
        }
    }

    @Override
    public <T> CompletableFuture<T> submit(Function<Tables, T> work) {
        return writer.submit(work, true);
    }

    @Override
    public <T> T write(Function<Tables, T> work) {
        try {
            return writer.submit(work, false).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    @Override
    public RegisterWrites register() {
        return imports;
    }

    @Override
    public boolean isShared() {
        return database.engine().isShared();
    }

    @Override
    public boolean isWritable() {
        return failure().isEmpty();
    }

    public Duration oldestWrite() {
        return writer.oldest();
    }

    public Optional<Sentence> trouble() {
        return Optional.ofNullable(keeper).flatMap(HighWaterKeeper::trouble);
    }

    public Optional<Sentence> failure() {
        return writer.failure();
    }

    @Override
    public EntityManagerFactory readers() {
        return database.sessions();
    }

    @Override
    public Runnable onCommit(WorkQueue queue, Runnable wake) {
        Waiter waiter = new Waiter(queue, wake);
        waiters.add(waiter);
        return () -> waiters.remove(waiter);
    }

    private void signal(WorkQueue queue) {
        waiters.stream()
                .filter(waiter -> waiter.queue().equals(queue))
                .forEach(waiter -> waiter.wake().run());
    }

    @Override
    public <T> Stream<T> stream(int latest, Function<Tables, Listing<T>> listing) {
        return Paging.stream(latest, pageByPage(listing));
    }

    @Override
    public <T> Slice<T> slice(Slice.Range range, Function<Tables, Listing<T>> listing) {
        return Paging.slice(range, pageByPage(listing));
    }

    /** Each page has a transaction of its own, so that a slow reader holds none open. */
    private <T> Listing<T> pageByPage(Function<Tables, Listing<T>> listing) {
        return (start, backwards, size) -> read(tables -> listing.apply(tables).page(start, backwards, size));
    }

    @Override
    public void close() {
        imports.close();
        if (keeper != null) {
            keeper.close();
        }
        writer.close();
        if (leases != null) {
            leases.close();
        }
        database.close();
    }
}
