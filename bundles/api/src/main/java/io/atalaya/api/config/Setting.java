package io.atalaya.api.config;

import io.atalaya.api.Numbers;
import io.atalaya.api.Words;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The declaration of one key. {@link Settings#get} reads it, and a {@link PartKind} offers it to the shell.
 *
 * <pre>
 * static final Setting&lt;Integer&gt; PORT = Setting.port("port", "The port to listen on.").byDefault(4000).perNode();
 * </pre>
 *
 * A key such as {@code header.NAME} stands for many, with a name of the administrator's in place of {@code NAME}.
 *
 * @param <T> what its text is read as
 */
public final class Setting<T> {
    private static final String PLACEHOLDER = "NAME";
    private static final int A_WEEK_OF_SECONDS = 604_800;

    /** What the shell completes and shows, and what Metatype says. */
    public enum Type {
        TEXT,
        NUMBER,
        FLAG,
        CHOICE,
        LIST,
        /** Shown without its login and its query. */
        URL,
        /** A file that the part reads. One that lies inside the installation is copied to the other node. */
        FILE,
        FOLDER
    }

    private record Traits(Type type, List<String> choices, String fallback, boolean secret, boolean perNode) {}

    private final String key;
    private final String description;
    private final Traits traits;
    private final BiFunction<String, String, T> parser;

    private Setting(String key, String description, Traits traits, BiFunction<String, String, T> parser) {
        this.key = key;
        this.description = description;
        this.traits = traits;
        this.parser = parser;
    }

    /** {@code parser} takes the key and a text that is not empty. It refuses with a {@code RefusedException} that names the key. */
    public static <T> Setting<T> of(String key, Type type, String description, BiFunction<String, String, T> parser) {
        return new Setting<>(key, description, new Traits(type, List.of(), "", false, false), parser);
    }

    public static Setting<String> text(String key, String description) {
        return of(key, Type.TEXT, description, (name, text) -> text);
    }

    public static Setting<Integer> number(String key, int min, int max, String description) {
        return of(key, Type.NUMBER, description, (name, text) -> (int) Numbers.whole(name, text, min, max));
    }

    public static Setting<Integer> port(String key, String description) {
        return number(key, 1, 65_535, description);
    }

    /** From one second to a week. */
    public static Setting<Duration> seconds(String key, String description) {
        return number(key, 1, A_WEEK_OF_SECONDS, description).map(Duration::ofSeconds);
    }

    public static Setting<Boolean> flag(String key, String description) {
        return of(key, Type.FLAG, description, Words::isYes).offering(List.of("true", "false"));
    }

    public static <E extends Enum<E>> Setting<E> choice(String key, Class<E> type, String description) {
        return of(key, Type.CHOICE, description, (name, text) -> Words.parse(type, name, text))
                .offering(Words.all(type));
    }

    /** Items separated by commas or spaces. {@code item} takes the key and one of them. */
    public static <E> Setting<List<E>> list(String key, String description, BiFunction<String, String, E> item) {
        return of(
                key,
                Type.LIST,
                description,
                (name, text) ->
                        items(text).stream().map(each -> item.apply(name, each)).toList());
    }

    /** Its parts are checked by its reader. */
    public static Setting<String> url(String key, String description) {
        return of(key, Type.URL, description, (name, text) -> text);
    }

    /** An IP address, in the spelling in which the gateway compares it. */
    public static Setting<String> address(String key, String description) {
        return of(key, Type.TEXT, description, Addresses::canonical);
    }

    /** A path, which starts from the installation unless it is absolute. */
    public static Setting<Path> file(String key, String description) {
        return of(key, Type.FILE, description, (name, text) -> path(text));
    }

    /** As {@link #file}. */
    public static Setting<Path> folder(String key, String description) {
        return of(key, Type.FOLDER, description, (name, text) -> path(text));
    }

    /** The address to listen on, which is loopback until it is set, and belongs to one node. */
    public static Setting<String> listenAddress(String key, String description) {
        return of(
                        key,
                        Type.TEXT,
                        description,
                        (name, text) -> text.equals("localhost") ? "127.0.0.1" : Addresses.canonical(name, text))
                .byDefault("127.0.0.1")
                .perNode();
    }

    /** The name or address of a host to connect to. */
    public static Setting<String> host(String key, String description) {
        return of(
                key,
                Type.TEXT,
                description,
                (name, text) -> text.matches("[A-Za-z0-9][A-Za-z0-9.-]*") ? text : Addresses.canonical(name, text));
    }

    /** Addresses and CIDR blocks, which are loopback until they are set. */
    public static Setting<PeerList> peers(String key, String description) {
        return of(key, Type.LIST, description, (name, text) -> PeerList.parse(name, items(text)))
                .byDefault(PeerList.LOOPBACK_BLOCKS);
    }

    /** Returns those that some classes have in their static fields, alone or in lists, in their order. Of two with one key, the first counts. */
    public static List<Setting<?>> declaredIn(Class<?>... holders) {
        Map<String, Setting<?>> found = new LinkedHashMap<>();
        Stream.of(holders)
                .flatMap(holder -> Stream.of(holder.getDeclaredFields()))
                .filter(field -> Modifier.isStatic(field.getModifiers()) && field.trySetAccessible())
                .map(Setting::valueOf)
                .<Object>flatMap(value -> value instanceof List<?> list ? list.stream() : Stream.of(value))
                .forEach(value -> {
                    if (value instanceof Setting<?> setting) {
                        found.putIfAbsent(setting.key, setting);
                    }
                });
        return List.copyOf(found.values());
    }

    private static Object valueOf(Field constant) {
        try {
            return Optional.ofNullable(constant.get(null)).orElse(List.of());
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    static List<String> items(String text) {
        return Pattern.compile("[,\\s]+")
                .splitAsStream(text)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    private static Path path(String text) {
        return StateFolder.ofInstallation().path().resolveSibling(text);
    }

    /** Gives it a default, as it would be written in the file. */
    public Setting<T> byDefault(Object value) {
        return with(new Traits(traits.type, traits.choices, value.toString(), traits.secret, traits.perNode));
    }

    /** Takes its default away, for a reader that chooses one by other settings. */
    public Setting<T> withoutDefault() {
        return byDefault("");
    }

    /** Its value is then never shown or audited. */
    public Setting<T> secret() {
        return with(new Traits(traits.type, traits.choices, traits.fallback, true, traits.perNode));
    }

    /** A change of it then stays on the node where it is made. */
    public Setting<T> perNode() {
        return with(new Traits(traits.type, traits.choices, traits.fallback, traits.secret, true));
    }

    /** Gives the values that Tab offers. */
    public Setting<T> offering(List<String> values) {
        return with(new Traits(traits.type, List.copyOf(values), traits.fallback, traits.secret, traits.perNode));
    }

    /** Says what a shared setting means to one kind of part. */
    public Setting<T> describedAs(String other) {
        return new Setting<>(key, other, traits, parser);
    }

    private Setting<T> with(Traits others) {
        return new Setting<>(key, description, others, parser);
    }

    public <R> Setting<R> map(Function<T, R> conversion) {
        return new Setting<>(key, description, traits, parser.andThen(conversion));
    }

    /** Returns one of the many that it stands for. */
    public Setting<T> named(String name) {
        return new Setting<>(key.replace(PLACEHOLDER, name), description, traits, parser);
    }

    /** Returns what stands for {@code NAME} in a key, if the key is one of this setting's. It is empty text for a plain key. */
    public Optional<String> nameIn(String given) {
        Matcher found = Pattern.compile(Pattern.quote(key).replace(PLACEHOLDER, "\\E(.*)\\Q"))
                .matcher(given);
        return found.matches() ? Optional.of(standsForMany() ? found.group(1) : "") : Optional.empty();
    }

    public boolean standsForMany() {
        return key.contains(PLACEHOLDER);
    }

    public T parse(String text) {
        return parser.apply(key, text);
    }

    public String key() {
        return key;
    }

    public String description() {
        return description;
    }

    public Type type() {
        return traits.type;
    }

    public List<String> choices() {
        return traits.choices;
    }

    public Optional<String> defaultText() {
        return Optional.of(traits.fallback).filter(text -> !text.isEmpty());
    }

    public boolean isSecret() {
        return traits.secret;
    }

    public boolean isPerNode() {
        return traits.perNode;
    }
}
