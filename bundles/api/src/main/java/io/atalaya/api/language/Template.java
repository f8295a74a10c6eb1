package io.atalaya.api.language;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One entry of {@code sentences.txt}.
 *
 * @param kinds of its arguments, by name, in the order of the pattern's groups
 */
record Template(String key, String english, String spanish, Pattern pattern, Map<String, String> kinds) {
    private static final Pattern ARGUMENT = Pattern.compile("\\{(\\w+)(?::(\\w+))?}");

    static final Map<String, Template> ALL = load();

    private static Map<String, Template> load() {
        try (InputStream file = requireNonNull(Template.class.getResourceAsStream("sentences.txt"))) {
            List<String> lines = new String(file.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                    .map(String::strip)
                    .toList();
            Map<String, Template> all = new LinkedHashMap<>();
            for (int i = 0; i < lines.size(); i += 3) {
                if (all.put(lines.get(i), of(lines.get(i), lines.get(i + 1), lines.get(i + 2))) != null) {
                    throw new IllegalStateException(lines.get(i) + " comes twice");
                }
            }
            return Collections.unmodifiableMap(all);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Template of(String key, String english, String spanish) {
        Map<String, String> kinds = new LinkedHashMap<>();
        StringBuilder pattern = new StringBuilder();
        Matcher argument = ARGUMENT.matcher(english);
        int end = 0;
        for (; argument.find(); end = argument.end()) {
            String kind = requireNonNullElse(argument.group(2), Sentence.TEXT);
            kinds.put(argument.group(1), kind);
            pattern.append(Pattern.quote(english.substring(end, argument.start())))
                    .append(patternOf(kind));
        }
        pattern.append(Pattern.quote(english.substring(end)));
        return new Template(
                key, argument.replaceAll("{$1}"), spanish, Pattern.compile(pattern.toString(), Pattern.DOTALL), kinds);
    }

    private static String patternOf(String kind) {
        return switch (kind) {
            case "number" -> "(-?\\d+(?:\\.\\d+)?)";
            case "word" -> "(\\S+?)";
            case "time" -> "([-+\\d]+T[\\d:.]+Z(?: by the carrier's clock)?)";
            default -> "(.*?)";
        };
    }

    String group() {
        return key.substring(0, key.indexOf('.'));
    }

    /** One that ends in an argument takes all the rest of a detail. */
    boolean isOpenEnded() {
        return english.endsWith("}");
    }

    String wording(Language language) {
        return language == Language.ES ? spanish : english;
    }
}
