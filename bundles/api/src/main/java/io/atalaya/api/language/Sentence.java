package io.atalaya.api.language;

import io.atalaya.api.internal.Wording;
import io.atalaya.api.internal.Wordings;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A message for people as a key and arguments, by which it can be worded in any language. A bundle has the wordings of its keys in
 * {@code OSGI-INF/sentences.txt}.
 *
 * <pre>
 * Sentence.keyed("alert.zone-entry").with("zone", name).with("time", time)
 * </pre>
 *
 * @param arguments texts, or sentences themselves. {@code then} is whatever follows this one
 */
public record Sentence(String key, Map<String, Object> arguments) {
    static final String TEXT = "text";
    static final String THEN = "then";
    private static final String CAPITALIZED = "text.capitalized";

    /** The arguments that are quantities. Any other may be a name that looks like one, as the zone 27.8 does. The console's words.js has them too. */
    private static final Set<String> QUANTITIES = Set.of("knots", "madeGood", "miles", "least", "most");

    public Sentence {
        arguments = Collections.unmodifiableMap(new LinkedHashMap<>(arguments));
    }

    /** Begins a sentence, to which {@link #with} adds the arguments. */
    public static Sentence keyed(String key) {
        return new Sentence(key, Map.of());
    }

    /** Makes one of words that stay as they are in every language, such as a peer's. */
    public static Sentence text(String words) {
        return keyed(TEXT).with(TEXT, words);
    }

    /**
     * Finds the key of English that came with none: what an earlier release stored, or what the released API passes as text. What
     * release 1.1 did not say, and is no wording letter for letter, becomes {@link #text}.
     */
    public static Sentence of(String detail) {
        Sentence released = new ReleasedSentenceMatcher().sentences(detail);
        return released.key.equals(TEXT)
                ? Wordings.keyOf(detail).map(Sentence::keyed).orElse(released)
                : released;
    }

    /**
     * Makes one of the words of a library or of the operating system, which other languages show in quotation marks. The commonest,
     * such as "Connection refused", have a wording.
     */
    public static Sentence quoted(String words) {
        return Wordings.keyOf(words)
                .map(Sentence::keyed)
                .orElseGet(() -> keyed("text.quoted").with("words", words));
    }

    /** Puts sentences one after another, unless there are none. */
    public static Optional<Sentence> joined(Stream<Sentence> sentences) {
        List<Sentence> all = sentences.toList();
        return all.isEmpty()
                ? Optional.empty()
                : Optional.of(keyed("list.sentences").linking(all));
    }

    /** Words each for the record; see {@link #detail}. */
    public static List<String> details(Collection<Sentence> sentences) {
        return sentences.stream().map(Sentence::detail).toList();
    }

    /** Adds an argument: another sentence, or any value, which is kept as its text. */
    public Sentence with(String name, @Nullable Object value) {
        Map<String, Object> more = new LinkedHashMap<>(arguments);
        more.put(name, value instanceof Sentence ? value : String.valueOf(value));
        return new Sentence(key, more);
    }

    /** Adds a sentence after this one and all that already follow it. */
    public Sentence then(Sentence next) {
        return with(THEN, arguments.get(THEN) instanceof Sentence following ? following.then(next) : next);
    }

    public Sentence then(Optional<Sentence> next) {
        return next.map(this::then).orElse(this);
    }

    /** Links one or more items by this wording of {@code first} and {@code next}, in halves, so that a long list is not deep. */
    public Sentence linking(List<Sentence> items) {
        int half = items.size() / 2;
        return half == 0
                ? items.get(0)
                : with("first", linking(items.subList(0, half)))
                        .with("next", linking(items.subList(half, items.size())));
    }

    /** Says what it is about, as in "Row 3: it has no name." */
    public Sentence about(Object subject) {
        return keyed("text.about").with("subject", subject).with("what", this);
    }

    /** Gives it a full stop, unless it has one. */
    public Sentence ended() {
        return detail().endsWith(".") ? this : keyed("text.ended").with("words", this);
    }

    /** Makes a phrase begin with a capital. */
    public Sentence capitalized() {
        return keyed(CAPITALIZED).with("words", this);
    }

    /** Changes every argument at any depth, as to take a password out of what a peer said. */
    public Sentence withArguments(UnaryOperator<String> change) {
        Map<String, Object> changed = new LinkedHashMap<>(arguments);
        changed.replaceAll((name, value) ->
                value instanceof Sentence inner ? inner.withArguments(change) : change.apply(value.toString()));
        return new Sentence(key, changed);
    }

    /** Returns it as texts by name: its English under {@code name}, its key under that and a dot, and its arguments below that. */
    public Map<String, String> flattened(String name) {
        Map<String, String> texts = new HashMap<>(Map.of(name, detail()));
        flatten(name + ".", texts);
        return texts;
    }

    private void flatten(String prefix, Map<String, String> texts) {
        texts.put(prefix, key);
        arguments.forEach((name, value) -> {
            if (value instanceof Sentence inner) {
                inner.flatten(prefix + name + ".", texts);
            } else {
                texts.put(prefix + name, value.toString());
            }
        });
    }

    /** Reads what {@link #flattened} wrote, or else English alone under that name. */
    public static Optional<Sentence> unflattened(Map<String, ?> texts, String name) {
        return Optional.ofNullable(texts.get(name))
                .map(Object::toString)
                .map(english ->
                        texts.containsKey(name + ".") ? at(name + ".", texts).orElse(english) : of(english));
    }

    private static Sentence at(String prefix, Map<String, ?> texts) {
        Map<String, Object> arguments = new TreeMap<>();
        texts.forEach((path, value) -> {
            String name = path.startsWith(prefix) ? path.substring(prefix.length()) : "";
            if (name.matches("\\w+\\.?")) {
                arguments.put(name.replace(".", ""), name.endsWith(".") ? at(path, texts) : value);
            }
        });
        return new Sentence(String.valueOf(texts.get(prefix)), arguments);
    }

    /** Returns every key's wording, with each argument as {@code {name}}. */
    public static Map<String, String> wordings(Language language) {
        Map<String, String> wordings = new LinkedHashMap<>(Map.of(TEXT, "{text}"));
        Wordings.all().forEach((key, wording) -> wordings.put(key, wordsOf(wording, language)));
        return wordings;
    }

    /** Adds a detail that has no key to a record's fields; see {@link #of}. */
    public static void putDetail(Map<String, @Nullable Object> fields, @Nullable String detail) {
        putDetail(fields, detail, detail == null ? null : of(detail));
    }

    /** Adds a detail to a record's fields, with its key and arguments beside it. */
    public static void putDetail(
            Map<String, @Nullable Object> fields, @Nullable String detail, @Nullable Sentence sentence) {
        put(fields, "detail", detail, sentence);
    }

    /** Adds English to a record's fields under a name, with its key and arguments under that name and "Key" or "Arguments". */
    public static void put(
            Map<String, @Nullable Object> fields, String name, @Nullable String english, @Nullable Sentence sentence) {
        fields.put(name, english);
        fields.put(name + "Key", sentence == null ? null : sentence.key);
        fields.put(name + "Arguments", sentence == null ? null : sentence.plainArguments());
    }

    /** Returns it as JSON has it. */
    public Map<String, Object> fields() {
        return Map.of("key", key, "arguments", plainArguments());
    }

    /** Returns each as JSON has it. */
    public static List<Map<String, Object>> fieldsOf(Collection<Sentence> sentences) {
        return sentences.stream().map(Sentence::fields).toList();
    }

    private Map<String, Object> plainArguments() {
        Map<String, Object> plain = new LinkedHashMap<>(arguments);
        plain.replaceAll((name, value) -> value instanceof Sentence inner ? inner.fields() : value);
        return plain;
    }

    /** Words it for the record: in English, with each argument as it is. */
    public String detail() {
        return worded(Language.EN, UnaryOperator.identity());
    }

    /** Words it for a person, with times to the minute and, in Spanish, decimal commas. */
    public String in(Language language) {
        return worded(
                language,
                argument -> argument.replaceFirst("^(\\d{4}-\\d\\d-\\d\\d)T(\\d\\d:\\d\\d)[:.\\d]*Z$", "$1 $2 UTC"));
    }

    /** Returns this sentence or, if the bundle that had a wording of it is gone, the detail that was stored with it. */
    public Sentence orElse(String detail) {
        return hasWordings() ? this : text(detail);
    }

    private boolean hasWordings() {
        return (key.equals(TEXT) || Wordings.all().containsKey(key))
                && arguments.values().stream()
                        .allMatch(value -> !(value instanceof Sentence inner) || inner.hasWordings());
    }

    private String worded(Language language, UnaryOperator<String> plain) {
        Map<String, String> values = new LinkedHashMap<>();
        arguments.forEach((name, value) -> values.put(
                name, value instanceof Sentence inner ? inner.worded(language, plain) : plain.apply(value.toString())));
        if (language == Language.ES) {
            QUANTITIES.forEach(name -> values.computeIfPresent(name, (key, number) -> number.replace('.', ',')));
        }
        String following = values.remove(THEN);
        Wording wording = Wordings.all().get(key);
        // A key with no wording must still lose nothing of what was to be said.
        String words = wording == null
                ? (key.equals(TEXT) ? String.valueOf(arguments.get(TEXT)) : key + " " + values)
                : Wording.ARGUMENT
                        .matcher(wordsOf(wording, language))
                        .replaceAll(
                                found -> Matcher.quoteReplacement(values.getOrDefault(found.group(1), found.group())));
        String first = key.equals(CAPITALIZED) && !words.isEmpty()
                ? Character.toUpperCase(words.charAt(0)) + words.substring(1)
                : words;
        return following == null ? first : first + " " + following;
    }

    private static String wordsOf(Wording wording, Language language) {
        return language == Language.ES ? wording.spanish() : wording.english();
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
        return keyed("type." + type).orElse(type).in(language);
    }

    /** Returns its {@link #detail}, so that it can go into a log as it is. */
    @Override
    public String toString() {
        return detail();
    }
}
