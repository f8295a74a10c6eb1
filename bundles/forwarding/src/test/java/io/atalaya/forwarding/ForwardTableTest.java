package io.atalaya.forwarding;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Source;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.forward.Forwarded;
import io.atalaya.queue.QueueSchema;
import io.atalaya.store.PeriodCheck;
import io.atalaya.store.TestDatabase;
import io.atalaya.store.TestStore;
import io.atalaya.store.sql.Columns;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ForwardTableTest {
    private static final Instant NOON = Instant.parse("2026-03-15T12:00:00Z");
    private static final Position POSITION = Positions.at(1, 42, Source.LIVE);

    static final PeriodCheck SENT = new PeriodCheck(
            "forward (id, fix_time, recipient, position_id, batch, position, type, state, attempts)",
            "'r', 'p' || n, 0, '" + Columns.json(POSITION.fields()) + "', 'position', 'sent', 1",
            (store, period) -> store.stream(
                            period.latest(), tables -> ForwardTable.of(tables).all("r", period, Forwarded.State.SENT))
                    .map(Forwarded::id));

    @ParameterizedTest
    @EnumSource
    void aPeriodIsFoundWhereverItLies(TestDatabase kind, @TempDir Path folder) {
        try (TestStore database = new TestStore(kind, folder, new QueueSchema(), new ForwardingSchema())) {
            SENT.run(database, 3000);
        }
    }

    @ParameterizedTest
    @EnumSource
    void retentionRemovesOldCopiesInBatchesAndKeepsWhatIsYoungOrUnsent(TestDatabase kind, @TempDir Path folder) {
        try (TestStore database = new TestStore(kind, folder, new QueueSchema(), new ForwardingSchema())) {
            database.store()
                    .change(tables -> LongStream.rangeClosed(1, 1203).forEach(id -> {
                        ForwardTable.of(tables).add("naf", POSITION, id, Forwarded.Type.POSITION);
                        if (id > 1) {
                            ForwardTable.of(tables)
                                    .recordAttempt(
                                            id, Forwarded.State.SENT, "", null, id == 700 ? NOON : NOON.minusMillis(1));
                        }
                    }));

            new ForwardingSchema().expire(database.store(), NOON);

            assertThat(database.store().stream(
                            0, tables -> ForwardTable.of(tables).all("naf", Selection.ALL, null)))
                    .map(Forwarded::id)
                    .containsExactly(1L, 700L);
        }
    }

    @ParameterizedTest
    @EnumSource
    void parkedMessagesAreQueuedAgainAFewAtATimeAndOnlyUpToTheLastId(TestDatabase kind, @TempDir Path folder) {
        try (TestStore database = new TestStore(kind, folder, new QueueSchema(), new ForwardingSchema())) {
            database.store().change(tables -> {
                ForwardTable forwards = ForwardTable.of(tables);
                LongStream.rangeClosed(1, 503).forEach(id -> {
                    forwards.add("naf", POSITION, id, Forwarded.Type.POSITION);
                    forwards.park("naf", id, "");
                });

                assertThat(forwards.unpark("naf", 0, 502)).hasSize(500).endsWith(500L);
                assertThat(forwards.unpark("naf", 500, 502)).containsExactly(501L, 502L);
                assertThat(forwards.count("naf", Forwarded.State.WAITING)).isEqualTo(502);
                assertThat(forwards.count("naf", Forwarded.State.PARKED)).isEqualTo(1);
            });
            assertThat(database.count("delivery")).isEqualTo(502);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aMessageGoesFromWaitingToDismissed(TestDatabase kind, @TempDir Path folder) {
        try (TestStore database = new TestStore(kind, folder, new QueueSchema(), new ForwardingSchema())) {
            Instant before = Instant.now().truncatedTo(ChronoUnit.MILLIS);
            database.store().change(tables -> {
                ForwardTable forwards = ForwardTable.of(tables);
                assertThat(forwards.oldestWaiting("naf")).isEmpty();
                LongStream.of(0, 1).forEach(batch -> forwards.add("naf", POSITION, batch, Forwarded.Type.POSITION));
                assertThat(forwards.oldestWaiting("naf").orElseThrow()).isBetween(before, Instant.now());
                assertThat(forwards.withThoseThatMayShare(forwards.find(1).orElseThrow(), 9))
                        .hasSize(2);

                Forwarded written =
                        forwards.setDocument(List.of(1L, 2L), new ForwardTable.Document(1, "body", "FRA", "ref"));
                assertThat(forwards.recordAttempt(1, Forwarded.State.WAITING, "Down.", null, NOON))
                        .isEqualTo(2);
                assertThat(forwards.referredToAs("ref", null)).hasSize(1);
                forwards.recordAnswer(written, Forwarded.State.REJECTED, "No.", NOON);
                assertThat(forwards.dismiss("naf", null, "Enough.")).isEqualTo(2);
            });
            assertThat(database.count("delivery")).isZero();
        }
    }

    @ParameterizedTest
    @EnumSource
    void whatRelease11LeftMovesToItsTables(TestDatabase kind, @TempDir Path folder) {
        try (TestStore database = new TestStore(kind, folder, new QueueSchema())) {
            database.note("forward-number/naf-año/2026", Map.of("last", "41"));
            database.note("forward/naf-año/F/ABC", Map.of("inside", "true", "time", "2026-03-15T12:00:00.250Z"));
            database.note("forward-removed/naf-old", Map.of("at", NOON.toString()));
            database.fill(
                    sql -> Stream.of("1, 'sent', null", "2, 'waiting', null", "3, 'waiting', 2", "4, 'waiting', null")
                            .forEach(row -> sql.update(
                                    "insert into forward (id, state, document, recipient, position_id, batch, fix_time, position, type, attempts) values ("
                                            + row + ", 'naf-año', ?, 0, 5, '{}', 'position', 0)",
                                    row)));

            database.migrate(new ForwardingSchema());

            database.store().change(tables -> {
                RecipientTable recipient = RecipientTable.of(tables, "naf-año");
                assertThat(List.of(recipient.lastNumber(2026), recipient.lastNumber(2027)))
                        .containsExactly(41, 0);
                assertThat(recipient.side("F/ABC")).isEqualTo(new Selector.Side(true, NOON.plusMillis(250)));
                assertThat(List.of(
                                recipient.isRemoved(),
                                RecipientTable.of(tables, "naf-old").isRemoved()))
                        .containsExactly(false, true);
                assertThat(tables.sql()
                                .list(
                                        "select item, due from delivery where queue = ? order by item",
                                        row -> row.number() + " " + row.optionalNumber(),
                                        ForwardTable.queueOf("naf-año").name()))
                        .containsExactly("2 0", "4 null");
            });
            assertThat(database.count("note")).isZero();
        }
    }
}
