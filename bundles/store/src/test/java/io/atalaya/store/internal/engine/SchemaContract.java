package io.atalaya.store.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.StoredFrame;
import io.atalaya.store.Schema;
import io.atalaya.store.Tables;
import io.atalaya.store.internal.maintenance.Retention;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the store does with another bundle's tables, on either database. */
interface SchemaContract {
    JpaStore store();

    Position keep(Instant time);

    record Named(String name, List<String> scripts) implements Schema {}

    static Schema schema(String name, String... scripts) {
        return new Named(name, List.of(scripts));
    }

    /** Its second script also changes the table of {@code remarks}. */
    static Schema readings(int version) {
        return new Named(
                "readings", List.of("V1__readings.sql", "V2__degrees.sql").subList(0, version));
    }

    @Test
    default void aBundlesRowsStandOrFallWithTheCoresOwn() {
        store().migrate(readings(1));
        Consumer<Tables> work = tables -> {
            tables.sql().update("insert into reading (ok) values (true)");
            tables.outbox().publish("topic", Map.of());
        };

        assertThatThrownBy(() ->
                        store().change(work.andThen(tables -> tables.terminals().get(new Serial("999999999")))))
                .isInstanceOf(RefusedException.class);
        store().change(work);

        assertThat(List.of(count("reading"), count("outbox"))).containsOnly(1L);
    }

    @Test
    default void aScriptRunsOnceAndAnOlderBundleIsRefused() {
        Stream.of(readings(1), readings(1), schema("remarks", "V1__remarks.sql"), readings(2), readings(2))
                .forEach(store()::migrate);

        assertThat(List.of(count("unit"), count("schema_script"))).containsExactly(1L, 3L);
        assertThatThrownBy(() -> store().migrate(readings(1)))
                .hasMessage(
                        "The database has schema 2, from a newer version of its bundle; this one knows up to 1. It was left untouched.");
    }

    @Test
    default void aScriptThatFailsLeavesNothingOfItselfAndTheStoreWorksOn() {
        assertThatThrownBy(() -> store().migrate(schema("readings", "V1__readings.sql", "V2__broken.sql")))
                .hasMessageContainingAll("V2__broken.sql failed, and changed nothing: ", "no_such_table");

        keep(StoreContract.NOON);
        store().change(tables -> tables.sql().update("create table half (id integer)"));
        assertThat(count("schema_script")).isEqualTo(1);
    }

    @Test
    default void aScriptThatWasEditedIsNamed() {
        store().migrate(readings(1));
        store().change(tables ->
                tables.sql().update("update schema_script set body = 'create table other (id integer);'"));

        assertThatThrownBy(() -> store().migrate(readings(1)))
                .hasMessageStartingWith("V1__readings.sql was changed after it was applied.");
    }

    @Test
    default void aSchemaThatIsMisnamedOrIncompleteIsRefusedWithTheCause() {
        assertThatThrownBy(() -> store().migrate(schema("a; drop table frame")))
                .hasMessageStartingWith("Its name must be");
        assertThatThrownBy(() -> store().migrate(schema("acme", "readings.sql")))
                .hasMessageContaining("not a script's name");
        assertThatThrownBy(() -> store().migrate(schema("acme", "V9__absent.sql")))
                .hasMessageContaining("There is no db/V9__absent.sql");
    }

    @Test
    default void retentionGoesPastTheFramesThatAnAbsentBundlesRowsReferTo() {
        store().migrate(readings(1));
        store().migrate(schema("remarks", "V1__remarks.sql"));
        IntStream.range(0, 5).forEach(second -> keep(StoreContract.NOON.plusSeconds(second)));
        store().change(tables -> {
            tables.sql().update("insert into reading (frame, ok) values (1, true)");
            tables.sql().update("insert into a_remark (position) values (3)");
        });

        Retention.apply(store(), StoreContract.NOON.plusSeconds(9));

        assertThat(store().stream(0, tables -> tables.frames().all(Selection.ALL)))
                .map(StoredFrame::id)
                .containsExactly(1L, 3L, 5L);
        assertThat(List.of(count("reading"), count("a_remark"))).containsOnly(1L);
    }

    private long count(String table) {
        return store().read(tables -> tables.sql().number("select count(*) from " + table));
    }
}
