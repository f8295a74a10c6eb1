package io.atalaya.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.carrier.Replies;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.Tally;
import io.atalaya.camel.runtime.BackOff;
import io.atalaya.camel.runtime.CamelRuntime;
import io.atalaya.camel.runtime.RouteRunner;
import io.atalaya.store.TestClock;
import io.atalaya.store.TestDatabase;
import io.atalaya.store.TestStore;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StoredRepliesTest {
    private static final RetryPolicy RETRIES = new RetryPolicy(
            new BackOff(Duration.ofSeconds(1), Duration.ofMinutes(1)),
            new BackOff(Duration.ofHours(1), Duration.ofHours(1)),
            Duration.ofDays(7));

    private final TestClock clock = new TestClock();

    @ParameterizedTest
    @EnumSource
    void aLinkOfRelease11PollsThemItself(TestDatabase kind, @TempDir Path folder) {
        try (TestStore database = new TestStore(kind, folder, new QueueSchema())) {
            Replies replies = new StoredReplies(database.store(), clock);
            Stream.of("first", "again").forEach(text -> replies.add("link", "key", text));
            replies.postpone("link", "key", Duration.ofSeconds(9), "Down.");
            assertThat(replies.backlog("link")).isEqualTo(new Replies.Backlog(1, clock.instant(), "Down."));
            assertThat(replies.due("link", 9)).isEmpty();

            replies.hurry("link");
            assertThat(replies.due("link", 9)).containsExactly(new Replies.Reply("key", "first", clock.instant(), 1));

            replies.finish("link", "key", "Taken.");
            replies.add("link", "key", "a third time");
            assertThat(replies.backlog("link")).isEqualTo(new Replies.Backlog(0, null, null));
        }
    }

    @ParameterizedTest
    @EnumSource
    void oneThatIsRefusedHoldsUpNoOtherAndIsGivenUpInTheEnd(TestDatabase kind, @TempDir Path folder) throws Exception {
        try (TestStore database = new TestStore(kind, folder, new QueueSchema())) {
            StoredReplies replies = new StoredReplies(database.store(), clock);
            List<String> tried = new CopyOnWriteArrayList<>();
            Tally tally = new Tally();
            DeliveryLoop<Replies.Reply> loop = replies.loop(
                    "link",
                    reply -> {
                        tried.add(reply.key());
                        return new Outcome(
                                reply.key().equals("bad") ? Outcome.Kind.REFUSED : Outcome.Kind.DELIVERED, "As told.");
                    },
                    RETRIES,
                    tally);
            try (RouteRunner.RunningRoutes unused = new CamelRuntime().start("link", loop.route("replies"))) {
                Stream.of("bad", "good").forEach(key -> replies.add("link", key, "text"));
                await().until(() -> tried.size() == 2 && replies.backlog("link").waiting() == 1);

                clock.pass(Duration.ofDays(8));
                await().until(() -> replies.backlog("link").waiting() == 0);
            }

            assertThat(tried).containsExactly("bad", "good", "bad");
            assertThat(tally.health("", Health.State.UP, "").counts())
                    .containsEntry("sent", 1L)
                    .containsEntry("given-up", 1L);
            new QueueSchema().expire(database.store(), clock.instant());
            assertThat(database.count("reply"))
                    .as("the one that was finished just now")
                    .isEqualTo(1);
        }
    }

    @Test
    void aWaitDoesNotGrowWhenTheClockIsPutBack(@TempDir Path folder) throws Exception {
        try (TestStore database = new TestStore(folder, new QueueSchema())) {
            StoredReplies replies = new StoredReplies(database.store(), clock);
            Queue<Outcome.Kind> answers =
                    new ConcurrentLinkedQueue<>(List.of(Outcome.Kind.FAILED, Outcome.Kind.DELIVERED));
            DeliveryLoop<Replies.Reply> loop =
                    replies.loop("link", reply -> new Outcome(answers.remove(), "As told."), RETRIES, new Tally());
            replies.add("polled", "key", "text");
            replies.postpone("polled", "key", Duration.ofSeconds(1), "Down.");
            assertThat(replies.due("polled", 9)).isEmpty();
            try (RouteRunner.RunningRoutes unused = new CamelRuntime().start("link", loop.route("replies"))) {
                replies.add("link", "key", "text");
                await().until(() -> replies.backlog("link").trouble() != null);

                clock.step(Duration.ofHours(-3));
                clock.pass(Duration.ofSeconds(1));

                await().until(() -> replies.backlog("link").waiting() == 0);
                assertThat(replies.due("polled", 9)).hasSize(1);
            }
        }
    }

    @Test
    void aSecondLoopOnOneQueueIsRefusedUntilTheFirstHasStopped(@TempDir Path folder) throws Exception {
        try (TestStore database = new TestStore(folder, new QueueSchema())) {
            StoredReplies replies = new StoredReplies(database.store(), clock);
            Callable<RouteRunner.RunningRoutes> start = () -> new CamelRuntime()
                    .start(
                            "link",
                            replies.loop(
                                            "link",
                                            reply -> new Outcome(Outcome.Kind.DELIVERED, "Taken."),
                                            RETRIES,
                                            new Tally())
                                    .route("replies"));
            try (RouteRunner.RunningRoutes unused = start.call()) {
                Stream.of("second", "third")
                        .forEach(attempt -> assertThatThrownBy(start::call, attempt)
                                .hasStackTraceContaining("Another route sends replies/link already"));
            }

            try (RouteRunner.RunningRoutes unused = start.call()) {
                replies.add("link", "key", "text");
                await().until(() -> replies.backlog("link").waiting() == 0);
            }
        }
    }

    @Test
    void whileThePeerIsDownOnlyOneIsTriedAtEachTurn(@TempDir Path folder) {
        try (TestStore database = new TestStore(folder, new QueueSchema())) {
            StoredReplies replies = new StoredReplies(database.store(), clock);
            List<String> tried = new ArrayList<>();
            DeliveryLoop<Replies.Reply> loop = replies.loop(
                    "link",
                    reply -> {
                        if (tried.add(reply.key()) && tried.size() <= 3) {
                            throw new IOException("down");
                        }
                        return new Outcome(Outcome.Kind.DELIVERED, "Taken.");
                    },
                    RETRIES,
                    new Tally());
            Stream.of("a", "b").forEach(key -> replies.add("link", key, "text"));

            List<Integer> triedBySecond = IntStream.range(0, 8)
                    .mapToObj(second -> {
                        TestLoop.drain(loop, new DeliveryQueue("replies/link"), database.store(), clock);
                        clock.pass(Duration.ofSeconds(1));
                        return tried.size();
                    })
                    .toList();

            assertThat(triedBySecond).containsExactly(1, 2, 2, 3, 3, 3, 3, 5);
            assertThat(tried).containsExactly("a", "b", "a", "b", "a");
            assertThat(loop.peerTrouble()).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource
    void whatRelease11LeftMovesToItsTables(TestDatabase kind, @TempDir Path folder) {
        try (TestStore database = new TestStore(kind, folder)) {
            database.fill(
                    sql -> sql.update(
                            "insert into reply values (1, 'link', 'done', 'x', 5, 5, 0, 6, 'Taken.'), (2, 'link', 'waits', 'y', 7, 8, 3, null, 'Down.')"));
            database.note(
                    "set-aside/naf-a/%019d%s".formatted(1, new UUID(0, 0)),
                    Map.of("text", "{\"version\":1}", "reason", "It has a \0."));

            database.migrate(new QueueSchema());

            assertThat(new StoredReplies(database.store(), clock).due("link", 9))
                    .containsExactly(new Replies.Reply("waits", "y", Instant.ofEpochMilli(7), 3));
            assertThat(new PositionFeed("naf-a", database.store(), new Tally(), positions -> {})
                            .applyTo(new Tally().health("", Health.State.UP, ""))
                            .reason())
                    .endsWith(": 1. The first: It has a \uFFFD.");
            assertThat(database.count("note")).isZero();
        }
    }
}
