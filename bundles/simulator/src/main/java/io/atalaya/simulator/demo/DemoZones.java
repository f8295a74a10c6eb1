package io.atalaya.simulator.demo;

import static java.util.stream.Collectors.joining;

import io.atalaya.api.Place;
import io.atalaya.simulator.sea.Harbour;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Made-up zones: a port at each mooring, and a seasonal closure to trawlers where no honest vessel of the demo goes. */
final class DemoZones {
    static final Place CLOSURE = new Place(43.90, -8.33);

    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("MM-dd");

    private DemoZones() {}

    /** The closure's season runs from the month before this one to the fifth after it. */
    static String geoJson(YearMonth month) {
        String season = ",\"season\":\"%s/%s\",\"timezone\":\"Europe/Madrid\",\"gears\":\"trawl\""
                .formatted(
                        DAY.format(month.minusMonths(1).atDay(1)),
                        DAY.format(month.plusMonths(5).atEndOfMonth()));
        List<Harbour> harbours = List.of(Harbour.values());
        return Stream.concat(
                        Stream.of(circle("Veda de muestra", "closed", CLOSURE, 14_000, season)),
                        IntStream.range(0, harbours.size())
                                .mapToObj(i -> circle(
                                        "Puerto de muestra " + (i + 1),
                                        "port",
                                        harbours.get(i).lane().get(0),
                                        1500,
                                        "")))
                .collect(joining(",", "{\"type\":\"FeatureCollection\",\"features\":[", "]}"));
    }

    private static String circle(String name, String kind, Place centre, int metres, String rules) {
        return """
                {"type":"Feature","properties":{"name":"%s","kind":"%s","radius":%s%s},"geometry":{"type":"Point","coordinates":[%s,%s]}}""".formatted(name, kind, metres, rules, centre.lon(), centre.lat());
    }
}
