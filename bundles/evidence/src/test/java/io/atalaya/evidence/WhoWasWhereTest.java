package io.atalaya.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.evidence.Area;
import io.atalaya.api.evidence.Box;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.PositionFormat;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.Slice;
import io.atalaya.api.evidence.Visit;
import io.atalaya.api.watch.Zone;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.zones.StoredZones;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WhoWasWhereTest extends WiredEvidence {
    private static final Area BOX = Area.of(new Box(-10, 41, -8, 43));

    @Test
    void aZoneAcrossTheAntimeridianHasAHole() throws IOException {
        StoredZones zones = new StoredZones(store, clock);
        zones.importFile(Files.writeString(folder.resolve("zone.json"), """
                {"properties":{"name":"Cañón"},"geometry":{"type":"Polygon","coordinates":[
                [[178,0],[182,0],[182,4],[178,4],[178,0]],[[179,1],[179,3],[181,3],[181,1],[179,1]]]}}"""), Zone.Kind.CLOSED);
        Instant start = clock.instant();
        DoubleStream.of(177, 178.5, 178.8, 179.5, -179.5, -178.5, -177).forEach(lon -> reportAt(2, lon));
        Selection inside = new Selection(null, start, null, 0).withArea(zones.area("canon"));

        assertThat(longitudes(inside)).containsExactly(178.5, 178.8, -178.5);
        assertThat(longitudes(inside.withArea(Area.of(Box.parse("box", "179,0,-179,4")))))
                .containsExactly(179.5, -179.5);
        assertThat(longitudes(inside.withArea(Area.of(Box.parse("box", "179,0,181,4")))
                        .withVessel(CFR)))
                .containsExactly(179.5, -179.5);
        assertThat(evidence.visits(inside))
                .extracting(visit -> visit.fields().get("from") + " " + visit.to() + " " + visit.positions())
                .containsExactly(
                        "2026-03-15T12:20:00Z 2026-03-15T12:30:00Z 2", "2026-03-15T13:00:00Z 2026-03-15T13:00:00Z 1");
    }

    @Test
    void aWrongClockHidesNoVisit() {
        Fix fix = new Fix(clock.instant().plus(Duration.ofHours(20)), new Place(42, -9), 3.0, 90, true);
        receive(Samples.session(Samples.IMEI, clock.instant(), Payloads.report(Samples.CIR, 0x0B, fix, false)));

        assertThat(evidence.visits(new Selection(null, clock.instant(), clock.instant(), 0)
                        .withArea(Area.of(new Box(-10, 41, -8, 43)))))
                .hasSize(1);
    }

    /** Reads one to a page, so that every cursor is used. */
    private List<Double> longitudes(Selection selection) {
        List<Double> found = new ArrayList<>();
        String cursor = null;
        do {
            Slice<Position> page = evidence.positions(selection, new Slice.Range(cursor, 1, false));
            page.items()
                    .forEach(position ->
                            found.add(position.report().fix().place().lon()));
            cursor = page.next();
        } while (cursor != null);
        return found;
    }

    @Test
    void twoStaysTenDaysApartAreTwoVisits() {
        Selection inside = new Selection(null, clock.instant(), null, 0).withArea(BOX);
        IntStream.range(0, 6).forEach(report -> reportAt(42, -9));
        clock.pass(Duration.ofDays(10));
        IntStream.range(0, 6).forEach(report -> reportAt(42, -9));

        assertThat(evidence.visits(inside)).map(Visit::positions).containsExactly(6, 6);
    }

    /** The report comes 10 minutes after the two waits. */
    @ParameterizedTest
    @CsvSource({
        "120, 240, 120, 0, 1",
        "120, 241, 120, 0, 2",
        "120, 200, 30, 0, 1",
        "120, 10, 30, 61, 2",
        "30, 100, 120, 0, 2",
        "30, 60, 120, 180, 1"
    })
    void aGapGoesByTheIntervalOfItsTime(String interval, int wait, String next, int thenWait, int visits) {
        Selection inside = new Selection(null, clock.instant(), null, 0).withArea(BOX);
        register.edit(Samples.SERIAL, Map.of("interval", interval), null);
        reportAt(42, -9);
        clock.pass(Duration.ofMinutes(wait));
        register.edit(Samples.SERIAL, Map.of("interval", next), null);
        clock.pass(Duration.ofMinutes(thenWait));
        reportAt(42, -9);
        clock.pass(Duration.ofDays(1));
        register.edit(Samples.SERIAL, Map.of("interval", "1440"), null);

        assertThat(evidence.visits(inside)).hasSize(visits);
    }

    @Test
    void aRemovedZoneAnswersByTheShapeOfEachFixsTime() throws IOException {
        StoredZones zones = new StoredZones(store, clock);
        Selection period = new Selection(null, clock.instant(), null, 0);
        for (int west : List.of(-9, -7)) {
            zones.importFile(
                    Files.writeString(folder.resolve("zone.json"), """
                {"properties":{"name":"Veda"},"geometry":{"type":"Polygon","coordinates":[
                [[%1$d,41],[%2$d,41],[%2$d,43],[%1$d,43],[%1$d,41]]]}}""".formatted(west, west + 1)), Zone.Kind.CLOSED);
            DoubleStream.of(-8.5, -6.5).forEach(lon -> reportAt(42, lon));
            clock.pass(Duration.ofMinutes(1));
        }
        zones.remove("Veda");
        reportAt(42, -6.6);

        assertThat(longitudes(period.withArea(zones.area("Veda")))).containsExactly(-8.5, -6.5);
        assertThat(evidence.visits(period.withArea(zones.area("Veda"))))
                .map(visit -> visit.to().toString())
                .containsExactly("2026-03-15T12:10:00Z", "2026-03-15T12:41:00Z");
    }

    @Test
    void aWrongClockHasOnePlaceInEveryListingAndIsMarkedInEveryFile() throws IOException {
        Instant start = clock.instant();
        reportAt(42, -9.1);
        Fix fix = new Fix(
                clock.pass(Duration.ofMinutes(10)).plus(Duration.ofHours(20)), new Place(42, -9.2), 3.0, 90, true);
        receive(Samples.session(Samples.IMEI, clock.instant(), Payloads.report(Samples.CIR, 0x0B, fix, false)));
        reportAt(42, -9.3);
        Selection period = new Selection(null, start, clock.instant(), 0);

        for (Selection selection : List.of(
                Selection.ALL,
                period,
                period.withArea(BOX),
                period.withVessel(CFR),
                new Selection(Samples.SERIAL, start, clock.instant(), 0))) {
            assertThat(longitudes(selection)).containsExactly(-9.1, -9.2, -9.3);
        }
        assertThat(longitudes(new Selection(null, fix.time(), null, 0))).isEmpty();
        for (PositionFormat format : PositionFormat.values()) {
            StringWriter file = new StringWriter();
            format.write(List.of(positions().get(1)).iterator(), true, file, Object::toString);
            assertThat(file.toString())
                    .contains(
                            "ahead",
                            format == PositionFormat.GPX ? "<time>2026-03-15T12:20:00Z" : "effectiveTime",
                            "2026-03-16T08:20:00Z");
        }
    }
}
