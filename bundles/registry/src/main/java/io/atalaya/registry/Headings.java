package io.atalaya.registry;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the column that a heading means, in English or Spanish. */
final class Headings {
    private static final Pattern ACRONYM = Pattern.compile("\\((IMEI|ISN|IMN|CFR|IRCS)\\)", Pattern.CASE_INSENSITIVE);
    private static final Map<String, String> COLUMNS = load();

    private Headings() {}

    /** Returns a heading that is not known in the same plain form, so that a carrier's own columns match too. */
    static String column(String heading) {
        Matcher acronym = ACRONYM.matcher(heading);
        String plain = plain(
                acronym.find()
                        ? acronym.group(1)
                        : heading.strip().replaceFirst("^\\w{1,2}\\) ", "").replaceAll("\\(.*", ""));
        return COLUMNS.getOrDefault(plain, plain);
    }

    private static String plain(String text) {
        String bare = Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("[\\p{M}.°]", "")
                .toLowerCase(Locale.ROOT);
        return bare.replaceAll("[^\\p{Alnum}]+", " ").strip().replace(' ', '_');
    }

    private static Map<String, String> load() {
        Properties headings = new Properties();
        try (InputStream in = requireNonNull(Headings.class.getResourceAsStream("headings.properties"))) {
            headings.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Map<String, String> columns = new HashMap<>();
        headings.stringPropertyNames()
                .forEach(column -> Arrays.stream(headings.getProperty(column).split(",", -1))
                        .forEach(heading -> columns.put(plain(heading), column)));
        return columns;
    }
}
