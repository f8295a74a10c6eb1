package io.atalaya.evidence.casefile;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.watch.Zone;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ZoneRingsTest {
    @Test
    void aPolygonGivesItsHolesToo() {
        assertThat(rings("{'type':'Polygon','coordinates':[[[0,0],[9,0],[0,9],[0,0]],[[1,1],[1,2],[2,1],[1,1]]]}"))
                .containsExactly(
                        "[0.0, 0.0, 9.0, 0.0, 0.0, 9.0, 0.0, 0.0]", "[1.0, 1.0, 1.0, 2.0, 2.0, 1.0, 1.0, 1.0]");
    }

    @Test
    void aMultiPolygonGivesEachPartWithoutItsHeights() {
        assertThat(rings("{'coordinates':[[[[-9.5,42,7],[-9,43,7]]],[[[3,4],[5,6]]]],'type':'MultiPolygon'}"))
                .containsExactly("[-9.5, 42.0, -9.0, 43.0]", "[3.0, 4.0, 5.0, 6.0]");
    }

    private static Stream<String> rings(String geometry) {
        return ZoneRings.of(new Zone("Bank", Zone.Kind.CLOSED, null, geometry.replace('\'', '"')))
                .map(Arrays::toString);
    }
}
