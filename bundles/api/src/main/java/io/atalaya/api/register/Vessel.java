package io.atalaya.api.register;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A vessel in the register. Its owner's details are kept apart; see {@link Register#owner}.
 *
 * @param particulars by the names of the import's columns, such as {@code loa}
 */
public record Vessel(String cfr, Map<String, String> particulars) {
    public Vessel {
        particulars = Collections.unmodifiableMap(new TreeMap<>(particulars));
    }

    public @Nullable String name() {
        return particulars.get("vessel");
    }

    /** Returns the country of registration, which a CFR's prefix does not tell. */
    public @Nullable String flag() {
        return particulars.get("flag");
    }

    public @Nullable String callSign() {
        return particulars.get("ircs");
    }

    public @Nullable String externalMarking() {
        return particulars.get("external_marking");
    }

    public @Nullable String imoNumber() {
        return particulars.get("uvi");
    }

    /**
     * Returns the main gear and then the subsidiary ones, as the register words them; see {@link Gears}. A missing main gear is
     * {@code NK}, not known. The EU's export also writes that, or {@code NO}, for a vessel with no second gear, so those are left out.
     */
    public List<String> gears() {
        return Stream.concat(
                        Gears.split(particulars.getOrDefault("gear", "NK")).stream(),
                        Gears.split(particulars.getOrDefault("subsidiary_gears", "")).stream()
                                .filter(gear -> !gear.matches("(?i)NK|NO")))
                .distinct()
                .toList();
    }

    /** Returns a CFR, call sign or IMO number as centres compare them: in capitals, with no separator and no "IMO" before it. */
    public static String plainCode(String code) {
        return code.replaceAll("[\\s\\p{Pd}./]", "").toUpperCase(Locale.ROOT).replaceFirst("^IMO(?=\\d{7}$)", "");
    }

    /** Returns the vessel as the shell writes it. */
    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("cfr", cfr);
        fields.put("vessel", name());
        fields.putAll(particulars);
        return fields;
    }
}
