package io.atalaya.api.language;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A detail as a key and arguments, by which it can be worded in any language.
 *
 * <p>Details are stored, and handed in by carriers, as English text, so the key is found from that text. This words what earlier
 * releases stored too. A text that {@code sentences.txt} does not have keeps its words, under the key {@code text}.
 *
 * @param arguments texts, or sentences themselves. {@code then} is whatever follows this one
 */
public record Sentence(String key, Map<String, Object> arguments) {
    static final String TEXT = "text";
    static final String THEN = "then";

    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)}");

    public Sentence {
        arguments = Collections.unmodifiableMap(new LinkedHashMap<>(arguments));
    }

    public static Sentence of(String detail) {
        return new SentenceReader().sentences(detail);
    }

    /** Returns every key's wording, with each argument as {@code {name}}. */
    public static Map<String, String> wordings(Language language) {
        Map<String, String> wordings = new LinkedHashMap<>(Map.of(TEXT, "{text}"));
        Template.ALL.values().forEach(template -> wordings.put(template.key(), template.wording(language)));
        return wordings;
    }

    /** Adds a detail to a record's fields, with its key and arguments beside it. */
    public static void putDetail(Map<String, @Nullable Object> fields, @Nullable String detail) {
        Sentence sentence = detail == null ? null : of(detail);
        fields.put("detail", detail);
        fields.put("detailKey", sentence == null ? null : sentence.key);
        fields.put("detailArguments", sentence == null ? null : sentence.plainArguments());
    }

    /** Returns it as JSON has it. */
    public Map<String, Object> fields() {
        return Map.of("key", key, "arguments", plainArguments());
    }

    private Map<String, Object> plainArguments() {
        Map<String, Object> plain = new LinkedHashMap<>(arguments);
        plain.replaceAll((name, value) -> value instanceof Sentence inner ? inner.fields() : value);
        return plain;
    }

    /** Words it for a person, with times to the minute. */
    public String in(Language language) {
        Template template = Template.ALL.get(key);
        String words = template == null
                ? String.valueOf(arguments.get(TEXT))
                : PLACEHOLDER
                        .matcher(template.wording(language))
                        .replaceAll(found -> Matcher.quoteReplacement(worded(arguments.get(found.group(1)), language)));
        return arguments.containsKey(THEN) ? words + " " + worded(arguments.get(THEN), language) : words;
    }

    private static String worded(@Nullable Object argument, Language language) {
        return argument instanceof Sentence inner
                ? inner.in(language)
                : String.valueOf(argument)
                        .replaceFirst("^(\\d{4}-\\d\\d-\\d\\d)T(\\d\\d:\\d\\d)[:.\\d]*Z$", "$1 $2 UTC");
    }

    /** Returns how many characters of it have no key, and so stay as they are in every language. */
    public int unworded() {
        return (key.equals(TEXT) ? String.valueOf(arguments.get(TEXT)).length() : 0)
                + arguments.values().stream()
                        .mapToInt(value -> value instanceof Sentence inner ? inner.unworded() : 0)
                        .sum();
    }

    /** Returns the name of a type of alert, or the type itself if it has none. */
    public static String name(String type, Language language) {
        return Optional.ofNullable(Template.ALL.get("type." + type))
                .map(template -> template.wording(language))
                .orElse(type);
    }
}
