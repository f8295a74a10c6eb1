package io.atalaya.store.internal.engine;

import static io.atalaya.store.internal.engine.StoreContract.FIRST;
import static io.atalaya.store.internal.engine.StoreContract.NOON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.Fix;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.command.Command;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.evidence.ClockVerdict;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.register.Terminal;
import io.atalaya.store.StoredCommand;
import io.atalaya.store.TestClock;
import io.atalaya.store.TestDatabase;
import io.atalaya.store.Verdict;
import io.atalaya.store.internal.maintenance.Retention;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the store does about a clock that is wrong or was set, on either database. */
class WrongClockStoreTest {
    @TempDir
    Path folder;

    private JpaStore store;

    @AfterEach
    void close() {
        store.close();
    }

    @ParameterizedTest
    @EnumSource
    void retentionWaitsWhileTheClockIsInDoubtAndCountsBackFromTheNewestFix(TestDatabase kind) {
        open(kind);
        Duration year = Duration.ofDays(366);
        keep(NOON.minus(year.multipliedBy(4)));
        Position bySlowClock = keep(NOON.minusSeconds(60), Instant.EPOCH);
        List<Position> young = List.of(keep(NOON.minus(year.multipliedBy(2))), bySlowClock, keep(NOON));
        TestClock clock = new TestClock();
        clock.step(year.multipliedBy(10));
        clock.doubt("As told.");
        AtomicInteger looks = new AtomicInteger();

        try (Retention unused =
                new Retention(store, 3, () -> looks.incrementAndGet() == 1 ? Optional.empty() : Optional.of(clock))) {
            await().until(() -> looks.get() > 2);
            assertThat(store.stream(0, tables -> tables.positions().all(Selection.ALL)))
                    .hasSize(4);

            clock.doubt(null);
            await().untilAsserted(() -> assertThat(
                            store.stream(0, tables -> tables.positions().all(Selection.ALL)))
                    .isEqualTo(young));
        }
    }

    @ParameterizedTest
    @EnumSource
    void anOpenCommandsTimesMoveTogetherButForThoseThatAreExcepted(TestDatabase kind) {
        open(kind);
        Instant sent = NOON.plusSeconds(60);
        Command poll = new Command(
                0,
                FIRST,
                new Instruction.Poll(false),
                Command.State.SENT,
                1,
                "",
                "tester",
                null,
                NOON,
                NOON.plusSeconds(3600),
                sent,
                1,
                null);
        StoredCommand.Step step = new StoredCommand.Step(0, 1, null, null, null, sent, true, false, null);
        store.change(tables ->
                tables.commands().save(new StoredCommand(poll, step, sent.plusSeconds(10), null, null, null, null)));
        Supplier<List<Long>> times =
                () -> store.read(tables -> tables.commands().open(FIRST)).stream()
                        .flatMap(open -> Stream.of(
                                open.command().requested(),
                                open.command().deadline(),
                                open.command().changed(),
                                open.step().sent(),
                                open.due()))
                        .map(time -> Duration.between(NOON, time).toSeconds())
                        .toList();

        store.change(tables -> tables.commands().shiftOpen(Duration.ofSeconds(30), sent, sent));
        assertThat(times.get()).containsExactly(30L, 3630L, 60L, 60L, 70L);
        assertThat(store.<Boolean>read(tables -> tables.commands().hasOpenDatedAfter(NOON)))
                .isTrue();

        store.change(tables -> tables.commands().bringOpenBackTo(NOON));
        assertThat(times.get()).containsExactly(0L, 3600L, 0L, 0L, 10L);
        assertThat(store.<Boolean>read(tables -> tables.commands().hasOpenDatedAfter(NOON)))
                .isFalse();
    }

    private void open(TestDatabase kind) {
        store = kind.open(folder);
        store.change(tables -> tables.terminals().save(Terminal.blank(FIRST, "any")));
    }

    private Position keep(Instant time) {
        return keep(time, time);
    }

    private Position keep(Instant sent, Instant received) {
        Report report = Report.remembered(new Fix(sent, null, null, null, null), Source.DUMP);
        return store.write(tables -> {
            long frame = tables.frames().add(StoreContract.frame(received), new Verdict(Map.of(), null, FIRST, null));
            Position position =
                    new Position(UUID.randomUUID(), FIRST, "any", null, report, received, frame, sent, ClockVerdict.OK);
            tables.positions().add(FIRST.digits(), position);
            return position;
        });
    }
}
