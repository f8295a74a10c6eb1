package io.atalaya.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the column that a heading means, in English or Spanish. */
public final class Headings {
    private static final Pattern ACRONYM = Pattern.compile("\\((IMEI|ISN|IMN|CFR|IRCS)\\)", Pattern.CASE_INSENSITIVE);
    private static final Pattern ASIDE = Pattern.compile("(.*?)([(\\[:].*)?");
    private static final Pattern LAST_WORD = Pattern.compile("(.+?)_(?:(?:en|in)_)?(km_h|m_s|[a-z]+)");
    private static final Pattern FILLER = Pattern.compile("^(n|no|nr|nro|num|numero)_|(?<=_)(de|del|la|el)_");

    private final Map<String, String> synonyms = new HashMap<>();
    private final Map<String, String> beginnings = new HashMap<>();

    /** Reads a resource with a line for each column: {@code column = heading, heading that starts so*}. */
    public Headings(Class<?> owner, String resource) {
        Properties lines = new Properties();
        try (InputStream in = requireNonNull(owner.getResourceAsStream(resource))) {
            lines.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        for (String column : lines.stringPropertyNames()) {
            synonyms.put(gist(column), column);
            for (String heading : lines.getProperty(column).split(",", -1)) {
                (heading.endsWith("*") ? beginnings : synonyms).put(gist(Heading.plain(heading)), column);
            }
        }
        synonyms.remove("");
    }

    public boolean isColumn(String name) {
        return synonyms.containsValue(name);
    }

    /** A heading that is neither in the resource nor {@code known} keeps its own name, made plain. */
    public Heading read(String heading, Predicate<String> known) {
        String text = Names.clean(heading).replaceFirst("^\\w{1,2}\\) ", "");
        Matcher parts = ASIDE.matcher(text);
        String main = Heading.plain(parts.matches() ? parts.group(1) : text);
        String aside = Heading.plain(requireNonNullElse(parts.group(2), ""));
        Matcher acronym = ACRONYM.matcher(text);
        Matcher last = LAST_WORD.matcher(main);
        return Stream.of(acronym.find() ? Heading.plain(acronym.group(1)) : "", Heading.plain(text), main)
                .flatMap(words -> column(words, known).stream())
                .findFirst()
                .map(column -> new Heading(column, aside))
                .or(() -> last.matches() && isUnit(last.group(2))
                        ? column(last.group(1), known).map(column -> new Heading(column, last.group(2)))
                        : Optional.empty())
                .orElse(new Heading(main, aside));
    }

    private Optional<String> column(String words, Predicate<String> known) {
        String gist = gist(words);
        return Stream.of(words, gist)
                .filter(known)
                .findFirst()
                .or(() -> Optional.ofNullable(synonyms.get(gist)))
                .or(() -> beginnings.keySet().stream()
                        .filter(gist::startsWith)
                        .map(beginnings::get)
                        .findFirst());
    }

    private static boolean isUnit(String word) {
        return Stream.of(Measure.values())
                .anyMatch(measure -> measure.unit(word).isPresent());
    }

    /** "Nº serie" and "Número de serie" are one heading. */
    private static String gist(String plain) {
        return FILLER.matcher(plain).replaceAll("");
    }
}
