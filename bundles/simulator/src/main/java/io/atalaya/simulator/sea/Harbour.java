package io.atalaya.simulator.sea;

import io.atalaya.api.Place;
import java.util.List;
import java.util.stream.IntStream;

/** A Spanish fishing port, with a lane of open water from its roads to a fishing ground. */
public enum Harbour {
    VIGO(42.247, -8.745, 42.215, -8.820, 42.165, -8.880, 42.150, -8.980, 42.100, -9.250),
    A_CORUNA(43.372, -8.375, 43.420, -8.380, 43.520, -8.500, 43.680, -8.750),
    BURELA(43.672, -7.335, 43.750, -7.300, 43.980, -7.250),
    GIJON(43.565, -5.670, 43.620, -5.650, 43.820, -5.600),
    ONDARROA(43.335, -2.400, 43.400, -2.370, 43.620, -2.300),
    CADIZ(36.550, -6.290, 36.560, -6.380, 36.550, -6.800),
    ALMERIA(36.815, -2.475, 36.720, -2.470, 36.500, -2.450),
    SANTA_POLA(38.170, -0.565, 38.100, -0.550, 37.950, -0.300),
    PALAMOS(41.830, 3.120, 41.780, 3.170, 41.650, 3.350),
    LAS_PALMAS(28.130, -15.400, 28.100, -15.330, 28.000, -15.050);

    @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list of records.
    private final List<Place> lane;

    Harbour(double... latLon) {
        lane = IntStream.range(0, latLon.length / 2)
                .mapToObj(i -> new Place(latLon[2 * i], latLon[2 * i + 1]))
                .toList();
    }

    /** Returns the waypoints from the mooring to the middle of the ground. */
    public List<Place> lane() {
        return lane;
    }
}
