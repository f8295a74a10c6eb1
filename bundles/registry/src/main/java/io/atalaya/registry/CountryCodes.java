package io.atalaya.registry;

import io.atalaya.api.RefusedException;
import io.atalaya.files.Names;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Finds a country's 3 letters by its name in Spanish or English, or by its 2 letters. */
final class CountryCodes {
    private static final Map<String, String> CODES = new HashMap<>();

    static {
        for (String twoLetters : Locale.getISOCountries()) {
            Locale country = new Locale.Builder().setRegion(twoLetters).build();
            Stream.of(
                            twoLetters,
                            country.getDisplayCountry(Locale.ENGLISH),
                            country.getDisplayCountry(Locale.forLanguageTag("es")))
                    .forEach(name -> CODES.put(Names.folded(name), country.getISO3Country()));
        }
        CODES.putAll(Map.of("espanol", "ESP", "espanola", "ESP"));
    }

    private CountryCodes() {}

    static String parse(String cell) {
        String code = CODES.getOrDefault(Names.folded(cell), cell);
        if (!code.matches("[A-Za-z]{3}")) {
            throw new RefusedException("flag '" + cell + "' is not a country's name or its 3 letters.");
        }
        return code.toUpperCase(Locale.ROOT);
    }
}
