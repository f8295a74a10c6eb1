package io.atalaya.simulator.demo;

import static java.util.stream.Collectors.joining;

import io.atalaya.api.Place;
import io.atalaya.simulator.sea.Harbour;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Made-up zones: a port at each mooring, and a closure where no honest vessel of the demo goes. */
final class DemoZones {
    static final Place CLOSURE = new Place(43.90, -8.33);

    private DemoZones() {}

    static String geoJson() {
        List<Harbour> harbours = List.of(Harbour.values());
        return Stream.concat(
                        Stream.of(circle("Veda de muestra", "closed", CLOSURE, 14_000)),
                        IntStream.range(0, harbours.size())
                                .mapToObj(i -> circle(
                                        "Puerto de muestra " + (i + 1),
                                        "port",
                                        harbours.get(i).lane().get(0),
                                        1500)))
                .collect(joining(",", "{\"type\":\"FeatureCollection\",\"features\":[", "]}"));
    }

    private static String circle(String name, String kind, Place centre, int metres) {
        return """
                {"type":"Feature","properties":{"name":"%s","kind":"%s","radius":%s},"geometry":{"type":"Point","coordinates":[%s,%s]}}""".formatted(name, kind, metres, centre.lon(), centre.lat());
    }
}
