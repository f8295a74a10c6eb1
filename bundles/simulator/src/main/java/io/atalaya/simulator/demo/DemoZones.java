package io.atalaya.simulator.demo;

import io.atalaya.api.Place;
import io.atalaya.simulator.sea.Harbour;
import java.util.stream.Stream;
import static java.util.stream.Collectors.joining;

/** Made-up zones: a port at each mooring, and a closure where no honest vessel of the demo goes. */
final class DemoZones {
    static final Place CLOSURE = new Place(43.90, -8.33);

    private DemoZones() {}

    static String geoJson() {
        return Stream.concat(
                        Stream.of(circle("Veda de muestra", "closed", CLOSURE, 14_000)),
                        Stream.of(Harbour.values()).map(harbour -> circle("Puerto de muestra " + (harbour.ordinal() + 1), "port", harbour.lane().get(0), 1500)))
                .collect(joining(",", "{\"type\":\"FeatureCollection\",\"features\":[", "]}"));
    }

    private static String circle(String name, String kind, Place centre, int metres) {
        return """
                {"type":"Feature","properties":{"name":"%s","kind":"%s","radius":%s},"geometry":{"type":"Point","coordinates":[%s,%s]}}"""
                .formatted(name, kind, metres, centre.lon(), centre.lat());
    }
}
