package io.atalaya.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.atalaya.api.RefusedException;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.Tally;
import io.atalaya.store.TestStore;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PositionFeedTest {
    private static final Health UP = new Tally().health("watch", Health.State.UP, "Watching.");

    private final Set<Long> taken = new LinkedHashSet<>();
    private LongFunction<@Nullable RuntimeException> fault = frame -> null;

    @TempDir
    Path folder;

    private TestStore database;
    private PositionFeed feed;

    @BeforeEach
    void start() {
        database = new TestStore(folder, new QueueSchema());
        feed = new PositionFeed("watch", database.store(), new Tally(), positions -> positions.forEach(this::take));
    }

    @AfterEach
    void stop() {
        database.close();
    }

    @Test
    void oneThatKeepsFailingIsSetAsideAndPassesOnceTheFaultIsMendedEvenAfterARestart() {
        fault = frame -> frame == 2 ? new IllegalStateException("A bug.") : null;
        assertThat(triesFor(texts(3))).isEqualTo(4);
        feed.offerWhatIsSetAside();
        assertThat(taken).containsExactly(1L, 3L);
        assertThat(feed.applyTo(UP).state()).isEqualTo(Health.State.DEGRADED);
        assertThat(feed.applyTo(UP).reason())
                .isEqualTo("Positions set aside and tried every 10s: 1. The first: A bug. Watching.");

        fault = frame -> null;
        stop();
        start();
        feed.offerWhatIsSetAside();
        assertThat(taken).containsExactly(1L, 3L, 2L);
        assertThat(feed.applyTo(UP)).isEqualTo(UP.withCount("set-aside", 0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"version\":1}", "{\"version\":1,\"id\":7,\"terminal\":\"\\u0000\"}"})
    void soIsOneOfOursThatCannotBeRead(String text) {
        assertThat(triesFor(List.of(text, texts(1).get(0)))).isEqualTo(4);
        assertThat(taken).containsExactly(1L);
        assertThat(feed.applyTo(UP).counts()).containsEntry("set-aside", 1L);
    }

    @Test
    void aRefusalKeepsEverythingWaiting() {
        fault = frame -> new RefusedException("The zone is missing.");
        assertThat(triesFor(texts(3))).isEqualTo(10);
        assertThat(feed.applyTo(UP).counts()).containsEntry("set-aside", 0L);
    }

    @Test
    void aFaultThatFailsEveryPositionSetsAsideOnlySoMany() {
        fault = frame -> new IllegalStateException("A bug.");
        assertThat(triesFor(texts(250))).isEqualTo(10);
        assertThat(feed.applyTo(UP).counts()).containsEntry("set-aside", 100L);
    }

    /** Offers a batch as the bus does, and gives up at the tenth try. */
    private int triesFor(List<String> batch) {
        int tries = 1;
        while (tries < 10 && catchThrowable(() -> feed.take(batch)) != null) {
            tries++;
        }
        return tries;
    }

    private void take(Position position) {
        RuntimeException failure = fault.apply(position.frame());
        if (failure != null) {
            throw failure;
        }
        taken.add(position.frame());
    }

    private static List<String> texts(int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(frame -> """
                {"version":1, "id":"97062221-a58f-8b15-b180-5ed1f9444ae5", "terminal":"011000001", "carrier":"iridium",
                 "time":"2026-03-15T10:37:00Z", "received":"2026-03-15T10:37:52.120Z", "lat":42.2, "lon":-8.7,
                 "event":"routine", "code":11, "source":"live", "frame":%d}""".formatted(frame))
                .toList();
    }
}
