package io.atalaya.store.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.NotRunningException;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.access.Actor;
import io.atalaya.api.access.AuditEntry;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.Tally;
import io.atalaya.api.register.Terminal;
import io.atalaya.store.RegisterWrites;
import io.atalaya.store.Tables;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What an import promises on either database. Its rows here are bare serials. */
interface ImportContract {
    String KIND = "serials";
    Instant STORED = Instant.parse("2026-03-15T12:00:00Z");

    JpaStore store();

    JpaStore restart();

    @Test
    default void aDryRunSeesTheRegisterHoldsUpNoWriteAndLeavesNothing() {
        long seen = store().register().dryRun(copy -> {
            add(copy, row(1));
            copy.sql().update("insert into import_cells values ('said', '{}')");
            assertThat(store().submit(tables -> tables.terminals().count()))
                    .succeedsWithin(Duration.ofSeconds(5))
                    .isEqualTo(2L);
            return copy.terminals().count();
        });

        assertThat(seen).isEqualTo(3);
        assertThat(count(store())).isEqualTo(2);
        assertThat(store().<Long>read(tables -> tables.sql().number("select count(*) from import_cells")))
                .isZero();
    }

    @Test
    default void aDryRunCannotWriteToARealTable() {
        assertThatThrownBy(() -> store().register().dryRun(copy -> {
                    copy.outbox().publish("topic", Map.of());
                    return true;
                }))
                .hasMessageMatching("(?is).*read-?only.*");
    }

    @Test
    default void anImportWhoseLastRowIsBadLeavesNothing() {
        store().register().applyWith(KIND, (tables, row, stored) -> add(tables, row));

        assertThatThrownBy(() -> store().register().load(KIND, InstantSource.fixed(STORED), rows -> {
                    offer(1500, rows);
                    throw new RefusedException("Row 1501 is bad.");
                }))
                .hasMessage("Row 1501 is bad.");

        assertThat(count(store())).isEqualTo(2);
    }

    @Test
    default void aWriteThatComesDuringAnImportIsDoneBeforeItEnds() {
        AtomicReference<CompletableFuture<Long>> meanwhile = new AtomicReference<>();
        store().register().applyWith(KIND, (tables, row, stored) -> {
            meanwhile.updateAndGet(first -> first != null
                    ? first
                    : store().submit(later -> later.terminals().count()));
            add(tables, row);
        });

        store().register().load(KIND, InstantSource.fixed(STORED), rows -> offer(1001, rows));

        assertThat(meanwhile.get().join()).isBetween(3L, 1002L);
        assertThat(count(store())).isEqualTo(1003);
    }

    @Test
    default void anImportThatWasCutShortIsFinishedOnceAndUnderItsAuthorsName() {
        stopAnImportAtRow(1100, 1200);
        JpaStore next = restart();
        assertThatThrownBy(next.register()::finishImports)
                .hasMessage(
                        "An import is stored, and will be finished as soon as it can be: The register is not running.");

        next.register().applyWith(KIND, (tables, row, stored) -> add(tables, row));

        await().atMost(Duration.ofSeconds(30))
                .until(() -> next.read(tables -> tables.terminals().count()) == 1202);
        assertThat(audited(next))
                .filteredOn(entry -> entry.subject().startsWith("05"))
                .hasSize(1200)
                .allMatch(entry -> entry.actor().equals("importer"));
    }

    @Test
    default void aStuckImportShowsAndKeepsItsMomentAndItsTerminalsUntilItGoesOn() {
        stopAnImportAtRow(1005, 1010);
        JpaStore next = restart();
        Supplier<Health> line =
                () -> next.register().progress().judge(new Tally().health("store", Health.State.UP, "Open."));
        Supplier<List<Boolean>> changes = () -> next.read(tables -> Stream.of("050000000", "050001009", "050001109")
                .map(Serial::new)
                .map(tables.imports()::changes)
                .toList());

        await().until(() -> line.get().state() == Health.State.DEGRADED);
        assertThat(line.get().reason()).contains("An import is stored", "The register is not running.");
        assertThat(changes.get()).containsExactly(true, true, false);

        Set<Instant> moments = ConcurrentHashMap.newKeySet();
        next.register().applyWith(KIND, (tables, row, stored) -> moments.add(stored));
        await().until(() -> line.get().state() == Health.State.UP);
        assertThat(moments).containsExactly(STORED);
        assertThat(changes.get()).containsOnly(false);
    }

    @Test
    default void anEditComesAfterAnUnfinishedImport() {
        stopAnImportAtRow(5, 10);
        JpaStore next = restart();
        next.register().applyWith(KIND, (tables, row, stored) -> add(tables, row));

        assertThat(next.register().<Long>edit(tables -> tables.terminals().count()))
                .isEqualTo(12);
    }

    @Test
    default void aRowThatHasBecomeBadIsLeftOutAloudAndHoldsUpNoOther() {
        store().register().applyWith(KIND, (tables, row, stored) -> {
            add(tables, row);
            if (row.equals(row(4))) {
                throw new RefusedException("The new codec refuses it.");
            }
        });

        assertThatThrownBy(() -> store().register().load(KIND, InstantSource.fixed(STORED), rows -> offer(10, rows)))
                .hasMessageContainingAll("1 of its rows", "The new codec refuses it");

        assertThat(count(store())).isEqualTo(11);
        assertThat(audited(store()))
                .filteredOn(entry -> entry.action().equals("import"))
                .hasSize(1);
    }

    private void stopAnImportAtRow(int stop, int rowCount) {
        Runnable withdraw = store().register().applyWith(KIND, (tables, row, stored) -> {
            if (row.equals(row(stop))) {
                throw new NotRunningException("The codec");
            }
            add(tables, row);
        });
        try (Actor unused = Actor.assume("importer")) {
            assertThatThrownBy(() ->
                            store().register().load(KIND, InstantSource.fixed(STORED), rows -> offer(rowCount, rows)))
                    .hasMessageEndingWith("The codec is not running.");
        }
        withdraw.run();
    }

    static int offer(int count, Consumer<Map<String, String>> rows) {
        IntStream.range(0, count).mapToObj(ImportContract::row).forEach(rows);
        return count;
    }

    static void add(Tables tables, Map<String, String> row) {
        tables.terminals().save(Terminal.blank(new Serial(row.get("serial")), "any"));
    }

    private static Map<String, String> row(int number) {
        return Map.of("serial", "05%07d".formatted(number), RegisterWrites.CHANGES, "05%07d".formatted(number));
    }

    private static long count(JpaStore store) {
        store.register().finishImports();
        return store.read(tables -> tables.terminals().count());
    }

    private static List<AuditEntry> audited(JpaStore store) {
        return store.stream(0, tables -> tables.audit().all(Selection.ALL))
                .map(link -> link.entry().get())
                .toList();
    }
}
