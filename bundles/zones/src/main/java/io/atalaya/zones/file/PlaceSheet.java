package io.atalaya.zones.file;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.ZoneImport;
import io.atalaya.files.Heading;
import io.atalaya.files.Headings;
import io.atalaya.files.Layout;
import io.atalaya.files.Measure;
import io.atalaya.files.Row;
import io.atalaya.files.Sheet;
import io.atalaya.zones.geometry.Outline;
import io.atalaya.zones.geometry.Rings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.locationtech.jts.io.WKTReader;

/** A table of ports, one to a row, or of zones' vertices, one to a row under the zone's name. */
final class PlaceSheet implements Layout {
    private static final Headings HEADINGS = new Headings(PlaceSheet.class, "headings.properties");
    private static final List<String> OF_THE_PLACE = List.of("lat", "lon", "x", "y", "geometry", "order");
    private static final List<String> OF_THE_SYSTEM = List.of("datum", "utm_zone");
    private static final Pattern WKT = Pattern.compile("(?is)(?:SRID=(\\d+);)?(.*)");

    private final List<String> nameFields;
    private final ZoneImport.Options options;
    private final Features features;
    private final List<String> unplaced = new ArrayList<>();

    PlaceSheet(ZoneImport.Options options, Features features) {
        this.options = options;
        this.features = features;
        nameFields = ZoneProperties.nameFields(options);
    }

    void read(String name, byte[] file) {
        Sheet sheet = Sheet.read(name, file, this);
        sheet.remarks().forEach(features::remark);
        if (!sheet.ignored().isEmpty()) {
            features.remark("Ignored columns: " + String.join(", ", sheet.ignored()) + ".");
        }
        Map<String, List<Row>> groups = new LinkedHashMap<>();
        Map<String, Row> headlines = new HashMap<>();
        Deque<String> names = new ArrayDeque<>(List.of(""));
        sheet.forEachRow(row -> {
            // A table of vertices may name a zone only beside its first.
            String given = nameOf(row).orElse(isOfPorts(row) ? "" : names.getFirst());
            names.push(given);
            if (hasNoPlace(row) && (isOfPorts(row) || !row.cells().containsKey("order"))) {
                unplaced.add(given.isEmpty() ? row.where() : given);
                headlines.put(given, row);
            } else if (given.matches("(?i)total(es)?:?|suma")) {
                throw new RefusedException("it is a row of totals, and no place; take it out.");
            } else if (given.isEmpty()) {
                throw new RefusedException("it has no name; say which column has them with --name-field.");
            } else {
                place(row);
                crs(row);
                groups.computeIfAbsent(given, key -> new ArrayList<>()).add(row);
            }
        });
        // A name on a row of its own heads the vertices below it.
        groups.forEach((given, rows) -> {
            boolean headed = nameOf(rows.get(0)).isEmpty() && unplaced.remove(given);
            add(rows, headed ? properties(requireNonNull(headlines.get(given))) : Map.of());
        });
        if (!unplaced.isEmpty()) {
            features.remark("Passed over, having no place: " + Remarks.some(unplaced));
        }
    }

    private boolean isOfPorts(Row row) {
        Map<String, String> cells = row.cells();
        return cells.containsKey("radius")
                || ZoneProperties.kindOf(cells.getOrDefault("kind", cells.getOrDefault("type", "")))
                        .or(() -> Optional.ofNullable(options.kind()))
                        .map(Zone.Kind.PORT::equals)
                        .orElse(row.columns().contains("port"));
    }

    private void add(List<Row> rows, Map<String, String> headline) {
        Map<String, String> first = rows.get(0).cells();
        boolean unnamedRows = rows.stream().anyMatch(row -> nameOf(row).isEmpty());
        boolean numbered = first.containsKey("order") && (rows.size() > 2 || !isOfPorts(rows.get(0)));
        if (!first.containsKey("geometry")
                && (numbered || unnamedRows || (!isOfPorts(rows.get(0)) && rows.size() > 2))) {
            if (!numbered) {
                features.remark("Rows of one name were taken as a zone's vertices; for ports, add --kind port.");
            }
            addPolygon(rows, headline);
            return;
        }
        for (Row row : rows) {
            Outline outline = place(row);
            Map<String, String> properties = properties(row);
            if (options.kind() == null
                    && outline.polygons.isEmpty()
                    && Collections.disjoint(properties.keySet(), List.of("kind", "type", "closed"))) {
                properties.put("kind", "port");
            }
            features.add(new Feature(row.where(), properties, outline, crs(row), null));
        }
    }

    /** A ring ends where it comes back to its first vertex, and one inside another is a hole. */
    private void addPolygon(List<Row> rows, Map<String, String> headline) {
        boolean sortable = Stream.of("\\d{1,9}", "[A-Z]")
                .anyMatch(form -> rows.stream()
                        .allMatch(row -> row.cells().getOrDefault("order", "").matches(form)));
        List<Row> ordered = new ArrayList<>(rows);
        Set<String> orders = new HashSet<>();
        boolean restarts = !rows.stream().allMatch(row -> orders.add(row.cells().getOrDefault("order", row.where())));
        if (sortable && !restarts) {
            ordered.sort(Comparator.comparing(row -> "%9s".formatted(row.cells().get("order"))));
        }
        Outline outline = new Outline();
        Map<String, String> properties = new LinkedHashMap<>(headline);
        List<double[]> rings = new ArrayList<>();
        List<double[]> ring = new ArrayList<>();
        String fault = null;
        double[] previous = {};
        for (Row row : ordered) {
            for (Map.Entry<String, String> cell : properties(row).entrySet()) {
                if (!requireNonNullElse(properties.putIfAbsent(cell.getKey(), cell.getValue()), cell.getValue())
                        .equalsIgnoreCase(cell.getValue())) {
                    fault = "its rows differ in " + cell.getKey() + ".";
                }
            }
            if (restarts
                    && !ring.isEmpty()
                    && Objects.equals(
                            row.cells().get("order"), rows.get(0).cells().get("order"))) {
                rings.add(end(ring));
            }
            double[] vertex = place(row).points.get(0);
            if (Arrays.equals(vertex, previous)) {
                continue;
            }
            previous = vertex;
            ring.add(vertex);
            if (ring.size() > 1 && Arrays.equals(ring.get(0), ring.get(ring.size() - 1))) {
                rings.add(end(ring));
            }
        }
        if (!ring.isEmpty()) {
            rings.add(end(ring));
        }
        outline.addRings(rings, any -> true);
        features.add(new Feature(rows.get(0).where(), properties, outline, crs(rows.get(0)), fault));
    }

    private static double[] end(List<double[]> vertices) {
        double[] ring = vertices.stream().flatMapToDouble(Arrays::stream).toArray();
        vertices.clear();
        return Rings.closed(ring);
    }

    private Outline place(Row row) {
        Map<String, String> cells = row.cells();
        Outline outline = new Outline();
        if (cells.containsKey("geometry")) {
            try {
                outline.add(new WKTReader(Rings.GEOMETRY).read(wkt(row).group(2)));
            } catch (org.locationtech.jts.io.ParseException | IllegalArgumentException e) {
                throw new RefusedException("geometry is not well-known text: " + Failures.describe(e), e);
            }
        } else if (cells.containsKey("lat") && cells.containsKey("lon")) {
            outline.points.add(
                    new double[] {Double.parseDouble(cells.get("lon")), Double.parseDouble(cells.get("lat"))});
        } else if (cells.containsKey("x") && cells.containsKey("y")) {
            double most = crs(row).isProjected() ? 3e7 : 360;
            if (most == 360
                    && Stream.of("x", "y")
                            .anyMatch(axis -> cells.getOrDefault(axis, "").matches("-?\\d{4}.*|.*[.,].*[.,].*"))) {
                throw new RefusedException("x and y are not degrees; name their coordinate system with --crs.");
            }
            outline.points.add(Stream.of("x", "y")
                    .mapToDouble(axis -> Measure.large(axis, cells.getOrDefault(axis, ""), -most, most))
                    .toArray());
        } else {
            throw new RefusedException("it lacks its latitude or its longitude.");
        }
        return outline;
    }

    private boolean hasNoPlace(Row row) {
        if (Collections.disjoint(row.cells().keySet(), OF_THE_PLACE)) {
            return true;
        }
        Outline outline = place(row);
        return outline.polygons.isEmpty()
                && !outline.hasLines
                && outline.points.stream().allMatch(point -> point[0] == 0 && point[1] == 0);
    }

    private Crs crs(Row row) {
        String datum = row.cells().getOrDefault("datum", "WGS84");
        if (!PrjText.isNearWgs84(datum)) {
            throw Crs.tooFar(datum);
        }
        String zone = row.cells().getOrDefault("utm_zone", "").replaceFirst("^(\\d\\d) ?[NRST]$", "$1");
        Crs crs = features.crs(zone.matches("\\d\\d") ? "326" + zone : wkt(row).group(1));
        if (crs.isProjected() && !crs.toString().contains(zone.isEmpty() ? "" : "zone " + zone)) {
            throw new RefusedException("it is in UTM zone %s, and not in %s; leave out --crs.".formatted(zone, crs));
        }
        return crs.isProjected()
                        && row.cells().containsKey("lat")
                        && !row.cells().containsKey("geometry")
                ? Crs.WGS_84
                : crs;
    }

    private static Matcher wkt(Row row) {
        Matcher wkt = WKT.matcher(row.cells().getOrDefault("geometry", ""));
        return wkt.matches() ? wkt : wkt.reset();
    }

    private Optional<String> nameOf(Row row) {
        return nameFields.stream()
                .map(row.cells()::get)
                .filter(Objects::nonNull)
                .findFirst();
    }

    private static Map<String, String> properties(Row row) {
        Map<String, String> properties = new HashMap<>(row.cells());
        properties.keySet().removeAll(OF_THE_PLACE);
        properties.keySet().removeAll(OF_THE_SYSTEM);
        return properties;
    }

    @Override
    public String described() {
        return "a name and either lat and lon, x and y, or a geometry";
    }

    @Override
    public Heading heading(String text) {
        if (text.matches("(?i).*\\bED[ _-]?(19)?50\\b.*") && !text.matches("(?i).*(WGS|ETRS).*")) {
            throw Crs.tooFar("ED50");
        }
        return HEADINGS.read(text, nameFields::contains);
    }

    @Override
    public boolean isHeader(List<String> columns) {
        return columns.contains("geometry")
                || columns.containsAll(List.of("lat", "lon"))
                || columns.containsAll(List.of("x", "y"));
    }

    @Override
    public boolean wants(String column) {
        return nameFields.contains(column)
                || OF_THE_PLACE.contains(column)
                || OF_THE_SYSTEM.contains(column)
                || ZoneProperties.READ.contains(column);
    }

    @Override
    public boolean isName(String column) {
        return nameFields.contains(column);
    }

    @Override
    public Optional<Measure> measure(String column) {
        return Optional.ofNullable(Map.of(
                        "lat",
                        Measure.LATITUDE,
                        "lon",
                        Measure.LONGITUDE,
                        "interval",
                        Measure.MINUTES,
                        "radius",
                        Measure.METRES)
                .get(column));
    }

    static Heading property(String name, List<String> nameFields) {
        return HEADINGS.read(name, nameFields::contains);
    }
}
