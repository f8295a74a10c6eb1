package io.atalaya.zones.file;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Numbers;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Words;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.ZoneImport;
import io.atalaya.files.Heading;
import io.atalaya.files.Measure;
import io.atalaya.files.Names;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a feature's properties say of its zone. */
final class ZoneProperties {
    static final List<String> READ = List.of("kind", "type", "closed", "interval", "radius");

    private static final int MAX_NAME = 100;
    private static final int MAX_PROPERTIES = 1000;
    private static final int SMALLEST_LIKELY_RADIUS = 50;
    private static final int MAX_KEPT = 500;

    private final Map<String, String> given;
    private final Map<String, String> values = new HashMap<>();
    private final List<String> nameFields;
    private final Remarks remarks;

    ZoneProperties(
            Map<String, String> given, List<String> nameFields, Function<String, Heading> headings, Remarks remarks) {
        this.given = given;
        this.nameFields = nameFields;
        this.remarks = remarks;
        given.forEach((property, value) -> {
            Heading heading = headings.apply(property);
            String column = heading.column();
            String read = switch (column) {
                case "interval" -> heading.reader(Measure.MINUTES).apply(value);
                case "radius" -> heading.reader(Measure.METRES).apply(value);
                default -> value;
            };
            // Of name and nombre, name counts.
            if (!nameFields.contains(column) && !READ.contains(column)) {
                remarks.about("Ignored properties", property);
            } else if (!values.containsKey(column) || property.equalsIgnoreCase(column)) {
                values.put(column, read);
            }
        });
    }

    static List<String> nameFields(ZoneImport.Options options) {
        return Stream.of(requireNonNullElse(options.nameField(), "name,port,zone,polygon")
                        .split(",", -1))
                .map(Heading::plain)
                .toList();
    }

    /** Adds a value that is not empty. No property that is read is long, so the start of one will do. */
    static void put(Map<String, String> properties, String name, @Nullable Object value) {
        String text = value instanceof Number number
                ? number(number.doubleValue())
                : value instanceof byte[] ? "" : Objects.toString(value, "");
        String kept = Names.clean(text.substring(0, Math.min(text.length(), MAX_KEPT)));
        if (!kept.isEmpty() && name.length() <= MAX_KEPT && properties.size() < MAX_PROPERTIES) {
            properties.putIfAbsent(name, kept);
        }
    }

    static String number(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : "";
    }

    static Optional<Zone.Kind> kindOf(String word) {
        return Optional.ofNullable(
                switch (Names.folded(word)
                        .replaceFirst("^(zona|area) (de )?", "")
                        .replaceFirst("^(veda|vedad[oa]|cerrad[oa]|cierre|closed|closure) .*", "$1")) {
                    case "open", "zone", "zona", "abierta", "abierto" -> Zone.Kind.OPEN;
                    case "closed", "closure", "cerrada", "cerrado", "cierre", "veda", "vedada", "vedado", "prohibida" ->
                        Zone.Kind.CLOSED;
                    case "port", "harbour", "harbor", "puerto" -> Zone.Kind.PORT;
                    default -> null;
                });
    }

    /** {@code otherwise} is for a feature with no properties at all. */
    String name(String otherwise) {
        String name = given.isEmpty()
                ? otherwise
                : nameFields.stream()
                        .map(values::get)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElseThrow(() ->
                                new RefusedException("it has no property %s; choose one with --name-field. It has: %s"
                                        .formatted(nameFields.get(0), Remarks.some(given.keySet()))));
        if (name.length() > MAX_NAME) {
            throw new RefusedException(
                    "its name is too long, at over %d characters; shorten it, or choose another property with --name-field."
                            .formatted(MAX_NAME));
        }
        return name;
    }

    /** Agencies put classes of their own under "type", so one that is not known is no fault there. */
    Optional<Zone.Kind> kind() {
        if (Words.isYes("closed", values.getOrDefault("closed", "no"))) {
            return Optional.of(Zone.Kind.CLOSED);
        }
        String kind = values.get("kind");
        if (kind != null) {
            return Optional.of(kindOf(kind).orElseGet(() -> Words.parse(Zone.Kind.class, "kind", kind)));
        }
        String type = values.getOrDefault("type", "");
        if (!type.isEmpty() && kindOf(type).isEmpty()) {
            remarks.about("Types that are not open, closed or port, and were passed over", type);
        }
        return kindOf(type);
    }

    /** A shapefile has 0 where a number was left empty. */
    Optional<Integer> interval() {
        return amount("interval").map(text -> (int) Numbers.whole("interval", text, 15, 1440));
    }

    double radius() {
        double metres = Measure.large("radius", amount("radius").orElse("2000"), 1, 500_000);
        if (metres < SMALLEST_LIKELY_RADIUS) {
            remarks.add(
                    "Some radii are under %d metres; for nautical miles, write nm.".formatted(SMALLEST_LIKELY_RADIUS));
        }
        return metres;
    }

    private Optional<String> amount(String property) {
        return Optional.ofNullable(values.get(property)).filter(text -> !text.matches("0+([.,]0*)?"));
    }
}
