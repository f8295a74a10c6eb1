package io.atalaya.route.notify;

import io.atalaya.api.health.RepeatedError;
import io.atalaya.api.watch.Mute;
import io.atalaya.queue.QueueEndpoint;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import io.atalaya.watch.table.AlertTable;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.camel.builder.RouteBuilder;

/** From alerts to notices, and from notices to letters. Most rounds change nothing, so each is decided away from the store's writer. */
record LetterWriter(String name, NotifierSettings settings, Store store, Supplier<List<Mute>> mutes, Clock clock) {
    /** A storm of alerts would otherwise start a round with each commit. */
    private static final Duration BETWEEN_ROUNDS = Duration.ofMillis(500);

    /** A server that is slow does not hold this route up, since another sends the letters. */
    RouteBuilder route(RepeatedError error) {
        return new RouteBuilder() {
            @Override
            public void configure() {
                errorHandler(noErrorHandler());

                from(new QueueEndpoint(getContext(), store, AlertTable.CHANGES)
                                .spacedBy(BETWEEN_ROUNDS)
                                .reportingTo(error))
                        .routeId(name + "-queue")
                        .filter(exchange -> store.isWritable())
                        .process(exchange -> queueNotices())
                        .process(exchange -> writeLetters());
            }
        };
    }

    void queueNotices() {
        Addressing addressing = new Addressing(name, settings, mutes.get(), clock.instant());
        apply(addressing::ofNewAlerts);
        apply(addressing::ofHeldBack);
        apply(addressing::ofClosedAlerts);
    }

    void writeLetters() {
        apply(new DigestBuilder(name, settings, clock.instant())::letters);
        apply(new DailyHash(name, settings, clock.instant())::letters);
    }

    private void apply(Function<Tables, List<Consumer<Tables>>> decision) {
        List<Consumer<Tables>> changes = store.read(decision);
        if (!changes.isEmpty()) {
            store.change(tables -> changes.forEach(change -> change.accept(tables)));
        }
    }
}
