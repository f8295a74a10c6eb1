package io.atalaya.zones;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.ZoneLabel;
import io.atalaya.api.watch.ZoneVersion;
import io.atalaya.store.TestClock;
import io.atalaya.store.TestDatabase;
import io.atalaya.store.TestStore;
import io.atalaya.store.sql.Statements;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each zone here is a band of latitude, one degree high. */
class DatedZonesTest {
    private final TestClock clock = new TestClock();
    private final Instant start = clock.instant();

    @TempDir
    Path folder;

    private StoredZones zones;

    @ParameterizedTest
    @EnumSource
    void aFixIsJudgedByTheVersionOfItsOwnTime(TestDatabase kind) throws IOException {
        try (TestStore database = new TestStore(kind, folder, new ZonesSchema())) {
            zones = new StoredZones(database.store(), clock);
            load(10, "closed", 42);
            load(15, "closed", 42);
            load(20, "open", 44);
            passTo(30);
            zones.remove("Veda");
            assertThat(zones.labels()).isEmpty();
            assertThat(zones.area("veda").contains(new Place(44.5, -9), hour(25)))
                    .isTrue();
            load(40, "port", 42);

            for (StoredZones node : List.of(zones, new StoredZones(database.store(), clock))) {
                zones = node;
                assertThat(Stream.of(10, 19, 20, 35, 40))
                        .map(time -> kinds(42.5, time, 50))
                        .containsExactly("closed", "closed", "", "", "port");
                assertThat(Stream.of(19, 20, 29, 30))
                        .map(time -> kinds(44.5, time, 50))
                        .containsExactly("", "open", "open", "");
                assertThat(Stream.of(9, 10, 25, 30))
                        .as("a fix from before the zone, by its arrival")
                        .map(arrival -> kinds(42.5, 5, arrival))
                        .containsExactly("", "closed", "closed", "");
                assertThat(Stream.of(5, 19, 20, 35, 45))
                        .map(time -> zones.area("Veda").contains(new Place(42.5, -9), hour(time)))
                        .containsExactly(true, true, false, false, true);
                assertThat(zones.versions())
                        .extracting(ZoneVersion::from, ZoneVersion::until)
                        .containsExactly(tuple(hour(10), hour(20)), tuple(hour(20), hour(30)), tuple(hour(40), null));
                assertThat(zones.versions(Set.of("Veda"), hour(20), hour(39)))
                        .singleElement()
                        .satisfies(version -> assertThat(zones.withGeometry(version)
                                        .orElseThrow()
                                        .geometry())
                                .contains("45"));
                assertThat(Stream.of(15, 25))
                        .map(time -> zones.asOf(hour(time), hour(50))
                                .closuresBetween(new Place(41, -9), new Place(46, -9))
                                .size())
                        .containsExactly(1, 0);
                assertThat(Stream.of(35, 45))
                        .map(time -> zones.asOf(hour(time), hour(50))
                                .nearestPort(new Place(41.99, -9), 2000)
                                .isPresent())
                        .containsExactly(false, true);
            }
            assertThat(database.count("zone_shape")).isEqualTo(2);
        }
    }

    @Test
    void aFormerShapeIsReadOnlyForAPlaceNearIt() throws IOException {
        try (TestStore database = new TestStore(folder, new ZonesSchema())) {
            zones = new StoredZones(database.store(), clock);
            load(10, "closed", 42);
            load(20, "closed", 44);
            database.fill(
                    sql -> sql.update("update zone_shape set geometry = 'unreadable' where geometry like '%42%'"));
            zones = new StoredZones(database.store(), clock);

            assertThat(List.of(kinds(44.5, 15, 50), kinds(44.5, 25, 50))).containsExactly("", "closed");
            assertThatException().isThrownBy(() -> kinds(42.5, 15, 50));
        }
    }

    @Test
    void loadingAgainMendsTheDateThatAFastClockGave() throws IOException {
        try (TestStore database = new TestStore(folder, new ZonesSchema())) {
            zones = new StoredZones(database.store(), clock);
            load(9000, "closed", 42);
            clock.step(Duration.ofDays(-375));
            load(10, "closed", 42);

            assertThat(kinds(42.5, 11, 11)).isEqualTo("closed");
        }
    }

    @ParameterizedTest
    @EnumSource
    void anEarlierReleasesZonesAreDatedByItsTrail(TestDatabase kind) {
        try (TestStore database = new TestStore(kind, folder)) {
            database.fill(sql -> {
                audit(sql, 1, "Veda", "{}", "{'geometry':'a','interval':'30','kind':'open'}");
                audit(sql, 2, "Gone", "{}", "{'geometry':'c','kind':'port'}");
                audit(sql, 3, "Veda", "{'geometry':'a'}", "{'geometry':'b'}");
                audit(sql, 4, "Gone", "{'geometry':'c','kind':'port'}", "{}");
                audit(sql, 5, "Veda", "{'interval':'30'}", "{}");
                audit(sql, 6, "Veda", "{'kind':'open'}", "{'kind':'closed'}");
                sql.update("insert into zone values ('Veda', 'x', ?, 'closed', null, ?)", hour(8), band(42));
                sql.update("insert into zone values ('Unaudited', 'x', ?, 'port', 60, ?)", hour(7), band(44));
            });

            database.migrate(new ZonesSchema());

            zones = new StoredZones(database.store(), clock);
            assertThat(zones.versions())
                    .extracting(ZoneVersion::label, ZoneVersion::from, ZoneVersion::until, ZoneVersion::shapeKnown)
                    .containsExactly(
                            tuple(new ZoneLabel("Gone", Zone.Kind.PORT, null), hour(2), hour(4), false),
                            tuple(new ZoneLabel("Unaudited", Zone.Kind.PORT, 60), hour(7), null, true),
                            tuple(new ZoneLabel("Veda", Zone.Kind.OPEN, 30), hour(1), hour(3), false),
                            tuple(new ZoneLabel("Veda", Zone.Kind.OPEN, 30), hour(3), hour(5), true),
                            tuple(new ZoneLabel("Veda", Zone.Kind.OPEN, null), hour(5), hour(6), true),
                            tuple(new ZoneLabel("Veda", Zone.Kind.CLOSED, null), hour(6), null, true));
            assertThat(zones.all()).map(Zone::geometry).containsExactly(band(44), band(42));
            assertThat(Stream.of(2, 3, 6)).map(time -> kinds(42.5, time, 50)).containsExactly("", "open", "closed");
            assertThat(zones.area("Veda", hour(3), null).contains(new Place(42.5, -9), hour(3)))
                    .isTrue();
            assertThatThrownBy(() -> zones.area("Veda", hour(2), null))
                    .hasMessageContaining("had until " + hour(3) + " is not known");
        }
    }

    private void audit(Statements sql, int hour, String zone, String was, String became) {
        sql.update(
                "insert into audit (written, actor, action, subject, was, became, hash) values (?, 'ana', 'zone', ?, ?, ?, '')",
                hour(hour),
                zone,
                was.replace('\'', '"'),
                became.replace('\'', '"'));
    }

    private void load(int hour, String kind, int south) throws IOException {
        passTo(hour);
        String feature =
                "{\"properties\":{\"name\":\"Veda\",\"kind\":\"%s\"},\"geometry\":%s}".formatted(kind, band(south));
        zones.importFile(Files.writeString(folder.resolve("zone.json"), feature), Zone.Kind.OPEN);
    }

    private static String band(int south) {
        return "{\"type\":\"Polygon\",\"coordinates\":[[[-10,%1$d],[-8,%1$d],[-8,%2$d],[-10,%2$d],[-10,%1$d]]]}"
                .formatted(south, south + 1);
    }

    /** Returns the kinds of the zones that a fix of one hour was in, if it arrived at another. */
    private String kinds(double lat, int time, int arrival) {
        Report report = Report.remembered(new Fix(hour(time), new Place(lat, -9), null, null, null), Source.DUMP);
        Position position =
                new Position(new UUID(0, time), new Serial("011000001"), "any", null, report, hour(arrival), 1);
        return zones.labelsAt(position).stream()
                .map(zone -> Words.of(zone.kind()))
                .collect(Collectors.joining(" "));
    }

    private void passTo(int hour) {
        clock.pass(Duration.between(clock.instant(), hour(hour)));
    }

    private Instant hour(int hour) {
        return start.plus(Duration.ofHours(hour));
    }
}
