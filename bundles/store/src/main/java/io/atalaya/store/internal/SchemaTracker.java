package io.atalaya.store.internal;

import io.atalaya.api.health.RepeatedError;
import io.atalaya.store.Schema;
import io.atalaya.store.Store;
import io.atalaya.store.internal.engine.JpaStore;
import io.atalaya.store.internal.maintenance.Retention;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;

/** Applies each bundle's {@link Schema} as it comes, and then offers the store under that schema's name. */
final class SchemaTracker implements AutoCloseable {
    private static final Duration RETRY_EVERY = Duration.ofSeconds(10);

    private final BundleContext context;
    private final JpaStore store;
    private final Retention retention;
    private final ServiceTracker<Schema, Tracked> schemas;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "atalaya-migrations"));

    SchemaTracker(BundleContext context, JpaStore store, Retention retention) {
        this.context = context;
        this.store = store;
        this.retention = retention;
        schemas = new ServiceTracker<>(context, Schema.class, null) {
            @Override
            public @Nullable Tracked addingService(ServiceReference<Schema> reference) {
                Schema schema = context.getService(reference);
                return schema == null ? null : new Tracked(schema);
            }

            @Override
            public void removedService(ServiceReference<Schema> reference, Tracked tracked) {
                tracked.withdrawn.complete(true);
                context.ungetService(reference);
            }
        };
        schemas.open();
    }

    /** Says whose tables could not be brought up to date, and why. */
    Optional<String> trouble() {
        return schemas.getTracked().values().stream()
                .flatMap(tracked -> tracked.failure.cause().map(cause -> tracked.complaint + ": " + cause).stream())
                .reduce((one, other) -> one + " " + other);
    }

    @Override
    public void close() {
        schemas.close();
        thread.shutdown();
        try {
            thread.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Each step after the withdrawal only undoes a registration.
    private final class Tracked {
        private final Schema schema;
        private final String complaint;
        private final RepeatedError failure = new RepeatedError(SchemaTracker.class);

        /** What is chained to it runs at once if the schema has gone meanwhile, so no lock is held around a registration. */
        private final CompletableFuture<Boolean> withdrawn = new CompletableFuture<>();

        private boolean offered;

        Tracked(Schema schema) {
            this.schema = schema;
            complaint = "The tables of " + schema.name() + " are not ready, so what needs them does not run";
            Future<?> attempts = thread.scheduleWithFixedDelay(
                    this::migrateAndOffer, 0, RETRY_EVERY.toMillis(), TimeUnit.MILLISECONDS);
            withdrawn.thenRun(() -> attempts.cancel(false));
        }

        private void migrateAndOffer() {
            if (offered) {
                return;
            }
            try {
                store.migrate(schema);
                failure.ended();
                offered = true;
                withdrawn.thenRun(context.registerService(
                        Store.class, store, FrameworkUtil.asDictionary(Map.of("tables", schema.name())))::unregister);
                withdrawn.thenRun(retention.include(schema));
            } catch (RuntimeException | LinkageError e) {
                failure.failed(complaint, e);
            }
        }
    }
}
