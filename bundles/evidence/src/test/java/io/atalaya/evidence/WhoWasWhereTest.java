package io.atalaya.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.evidence.Area;
import io.atalaya.api.evidence.Box;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.Slice;
import io.atalaya.api.watch.Zone;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.zones.StoredZones;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class WhoWasWhereTest extends WiredEvidence {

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
}
