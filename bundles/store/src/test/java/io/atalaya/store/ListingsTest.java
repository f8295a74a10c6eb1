package io.atalaya.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.atalaya.api.Place;
import io.atalaya.api.Serial;
import io.atalaya.api.command.Command;
import io.atalaya.api.evidence.Area;
import io.atalaya.api.evidence.Box;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.register.Terminal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ListingsTest {
    static final PeriodCheck COMMANDS = new PeriodCheck(
            "command (id, requested, terminal, instruction, requested_by, deadline, state, is_open, revision, detail, changed, step, steps, attempts, accepted, delivered)",
            "'011000001', '{\"type\":\"start\",\"arguments\":{}}', 'any', 0, 'done', false, 1, '', 0, 0, 1, 1, true, true",
            (store, period) -> store.stream(
                            period.latest(), tables -> tables.commands().all(period, false))
                    .map(Command::id));

    @ParameterizedTest
    @EnumSource
    void aPeriodOfCommandsIsFoundWhereverItLies(TestDatabase kind, @TempDir Path folder) {
        try (TestStore database = new TestStore(kind, folder)) {
            COMMANDS.run(withATerminal(database), 3000);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aDayInAZoneHasOnlyWhatIsTrulyInside(TestDatabase kind, @TempDir Path folder) {
        try (TestStore database = new TestStore(kind, folder)) {
            listADayInAZone(database, 30_000);
        }
    }

    static TestStore withATerminal(TestStore database) {
        database.store().change(tables -> tables.terminals().save(Terminal.blank(new Serial("011000001"), "any")));
        return database;
    }

    /** Stores a month of positions, of which a zone has one in a hundred. Checks the listing of one day, and returns how long it took. */
    static Duration listADayInAZone(TestStore database, int count) {
        database.fill(sql -> {
            sql.update(
                    "insert into frame (id, digest, carrier, link, source, peer, received, bytes, context, header, replay_due) values (1, ?, 'any', 'any', 'live', '', 0, ?, '{}', '{}', false)",
                    new byte[1],
                    new byte[1]);
            sql.update("""
    with recursive turn(n) as (select cast(0 as bigint) union all select n + 1 from turn where n + 1 < ?)
    insert into position (uuid, reporter, carrier, fix_time, received, lat, lon, event, source, frame)
    select ?, '05' || (1000000 + n % 2000), 'any', n * 2592000000 / ?, 0, 40 + n % 10, -20 + n / 10 % 10, 'routine', 'live', 1
    from turn""", count, new byte[16], count);
        });
        // Its box holds a quarter of the fleet.
        Area zone = new Area(new Box(-20, 40, -16, 44), new Place(42, -18)::equals);
        Selection day = new Selection(
                        null,
                        Instant.EPOCH.plus(Duration.ofDays(9)),
                        Instant.EPOCH.plus(Duration.ofDays(10)).minusMillis(1),
                        0)
                .withArea(zone);

        long before = System.nanoTime();
        long found = database.store().stream(0, tables -> tables.positions().all(day))
                .count();
        Duration taken = Duration.ofNanos(System.nanoTime() - before);

        assertThat(found).isCloseTo(count / 3000, within(1L));
        return taken;
    }
}
