package io.atalaya.zones;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.Slice;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.ZoneLabel;
import java.lang.reflect.Proxy;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TripTest {
    /** A track has a letter for each hour: in port, at sea, or with no place. */
    @ParameterizedTest
    @CsvSource({"PSPPSS, 3, Vigo", "PSSPP, 0, Vigo", "PP-S-, 1, Vigo", "-SSP, 1,", "PP, 0,", "--, ,"})
    void itStartsAtTheLastFixInPortBeforeTheLastAtSea(String track, Integer hour, String port) {
        // Each page has one position, the newest first.
        Evidence evidence = (Evidence) Proxy.newProxyInstance(
                Evidence.class.getClassLoader(), new Class<?>[] {Evidence.class}, (proxy, method, values) -> {
                    String cursor = ((Slice.Range) values[1]).cursor();
                    int next = (cursor == null ? track.length() : Integer.parseInt(cursor)) - 1;
                    return new Slice<>(
                            List.of(position(next, track.charAt(next))), next == 0 ? null : Integer.toString(next));
                });

        Trip trip = Trip.latest(
                Selection.ALL,
                evidence,
                position -> Optional.of(new ZoneLabel("Vigo", Zone.Kind.PORT, null))
                        .filter(vigo -> position.report().fix().place().lat() == 42));

        assertThat(trip).isEqualTo(new Trip(hour == null ? null : Instant.ofEpochSecond(3600L * hour), port));
    }

    private static Position position(int hour, char where) {
        Instant time = Instant.ofEpochSecond(3600L * hour);
        Fix fix = new Fix(time, where == '-' ? null : new Place(where == 'P' ? 42 : 43, -9), null, null, null);
        return new Position(
                new UUID(0, hour), new Serial("011000001"), "any", null, Report.remembered(fix, Source.DUMP), time, 1);
    }
}
