package io.atalaya.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.health.Routes;
import io.atalaya.camel.runtime.CamelRuntime;
import io.atalaya.camel.runtime.RouteRunner;
import io.atalaya.store.OutboxMessage;
import io.atalaya.store.TestStore;
import io.atalaya.store.WorkQueue;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The route may idle for a day here, so only a commit or a retry can start a round. */
class QueueEndpointTest {
    private final List<List<String>> rounds = new CopyOnWriteArrayList<>();
    private final AtomicInteger failuresLeft = new AtomicInteger();
    private final CamelRuntime camel = new CamelRuntime();
    private TestStore database;
    private RouteRunner.RunningRoutes routes;

    @BeforeEach
    void start(@TempDir Path folder) throws Exception {
        database = new TestStore(folder);
        publish("before");
        routes = camel.start("test", new RouteBuilder() {
            @Override
            public void configure() {
                QueueEndpoint outbox =
                        new QueueEndpoint(getContext(), database.store(), WorkQueue.OUTBOX).idleFor(Duration.ofDays(1));
                from(outbox)
                        .errorHandler(noErrorHandler())
                        .to(outbox.dueRows(2))
                        .process()
                        .body(List.class, rows -> take(rows));
            }
        });
        await().until(() -> rounds.size() == 1);
    }

    @AfterEach
    void stop() {
        routes.close();
        database.close();
    }

    @Test
    void theStartAndEachCommitBringOneRoundWithTheFirstRows() {
        publish("second", "third");

        await().untilAsserted(() -> assertThat(rounds).containsExactly(List.of("before"), List.of("before", "second")));
        assertThat(camel.list()).extracting(Routes.Route::from).containsExactly("commit://outbox");
    }

    @Test
    void aRoundThatFailsIsTriedAgainAfterAPause() {
        failuresLeft.set(2);
        long started = System.nanoTime();
        publish("second");

        await().until(() -> rounds.size() == 2);
        assertThat(Duration.ofNanos(System.nanoTime() - started)).isGreaterThan(Duration.ofMillis(250 + 500));
    }

    private void take(List<?> rows) {
        if (failuresLeft.getAndDecrement() > 0) {
            throw new IllegalStateException("The broker is down");
        }
        rounds.add(rows.stream().map(row -> ((OutboxMessage) row).topic()).toList());
    }

    private void publish(String... topics) {
        database.store()
                .change(tables ->
                        Stream.of(topics).forEach(topic -> tables.outbox().publish(topic, Map.of())));
    }
}
