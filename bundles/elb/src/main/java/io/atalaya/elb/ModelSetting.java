package io.atalaya.elb;

import static java.util.stream.Collectors.toMap;

import io.atalaya.api.Numbers;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Enrolment;
import io.atalaya.api.config.Setting;
import io.atalaya.api.config.Settings;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The keys of {@code etc/atalaya.model-NNN.cfg}, which are also columns of the terminal file. */
public enum ModelSetting {
    EXTRA_BYTES(ModelSetting.ANY, "4"),
    NO_FIX("both", "impossible"),
    YEAR_BASE("0", "1900", "1970", "1980", "2000"),
    INTERVAL_STEP("1"),
    RECORD_PADDING("none", "byte", "record"),
    CIPHER("none"),
    CIPHER_COVERS("all"),
    PROFILE("es"),
    HANDSHAKE("usual");

    static final String ANY = "any";

    /** The default, then the other values that {@code vms:probe} tries. */
    @SuppressWarnings("ImmutableEnumChecker") // List.of is.
    private final List<String> likely;

    ModelSetting(String... likely) {
        this.likely = List.of(likely);
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the one spelling in which a value is kept, or refuses it. */
    public String parse(String text) {
        return switch (this) {
            case EXTRA_BYTES -> text.equalsIgnoreCase(ANY) ? ANY : number(text, 0, 1960);
            case NO_FIX -> word(Model.NoFix.class, text);
            case YEAR_BASE -> number(text, 0, 2020);
            case INTERVAL_STEP -> number(text, 1, 1440);
            case RECORD_PADDING -> word(Model.Padding.class, text);
            case CIPHER -> word(Model.Cipher.class, text);
            case CIPHER_COVERS -> word(Model.Covers.class, text);
            case PROFILE -> word(Model.Profile.class, text);
            case HANDSHAKE -> word(Handshake.class, text);
        };
    }

    /** Returns the declarations of a model's file. */
    public static List<Setting<?>> declared() {
        return Stream.of(values()).<Setting<?>>map(ModelSetting::declaration).toList();
    }

    private Setting<String> declaration() {
        return switch (this) {
            case EXTRA_BYTES ->
                typed(Setting.Type.TEXT, "Iridium: the most bytes of the maker's own that follow a report, or any.");
            case NO_FIX ->
                choice(
                        Model.NoFix.class,
                        "What stands for the place when there is no fix: zero, ones, both, or impossible for any place that cannot be.");
            case YEAR_BASE -> typed(Setting.Type.NUMBER, "What is added to the 12 bits of a year, such as 2000.");
            case INTERVAL_STEP -> typed(Setting.Type.NUMBER, "The minutes of which an interval must be a multiple.");
            case RECORD_PADDING ->
                choice(
                        Model.Padding.class,
                        "byte if each record of a dump starts a new byte; record if each is filled to whole bytes, wherever the header ends.");
            case CIPHER ->
                choice(
                        Model.Cipher.class,
                        "Where the cipher's IV comes from: header; on Iridium also cir, imei, imei-bcd or imei-number.");
            case CIPHER_COVERS ->
                choice(
                        Model.Covers.class,
                        "data if an Iridium payload's CIR, or an Inmarsat-C acknowledgement, is in the clear.");
            case PROFILE ->
                choice(Model.Profile.class, "Inmarsat-C: whose event codes and fields a report has, es or thrane.");
            case HANDSHAKE ->
                choice(
                        Handshake.class,
                        "The answer to an inspector's challenge: secret-first; for a terminal with a key, ecb or cbc.");
        };
    }

    private Setting<String> typed(Setting.Type type, String description) {
        return Setting.of(key(), type, description, (key, text) -> parse(text)).byDefault(likely.get(0));
    }

    private <E extends Enum<E>> Setting<String> choice(Class<E> words, String description) {
        return typed(Setting.Type.CHOICE, description).offering(Words.all(words));
    }

    /** Reads what a model's file gives, without the defaults. */
    public static Map<String, String> readAll(Settings file) {
        return Stream.of(values())
                .map(ModelSetting::declaration)
                .filter(file::has)
                .collect(toMap(Setting::key, file::get, (one, same) -> one, TreeMap::new));
    }

    /** Returns the columns of a carrier that has every setting but one. */
    public static List<String> keysBut(ModelSetting foreign) {
        return Stream.of(values())
                .filter(setting -> setting != foreign)
                .map(ModelSetting::key)
                .toList();
    }

    /** Applies the terminal file's cells. */
    public static Enrolment enrol(Enrolment current, Map<String, String> cells) {
        Enrolment enrolment = current;
        for (ModelSetting setting : values()) {
            enrolment = enrolment.withSetting(setting.key(), cells, setting::parse);
        }
        return enrolment;
    }

    /** Returns each of some readings with every likely value of these settings, the defaults first. */
    public static List<Map<String, String>> combine(List<Map<String, String>> readings, ModelSetting... settings) {
        List<Map<String, String>> all = readings;
        for (ModelSetting setting : settings) {
            all = all.stream()
                    .flatMap(reading -> setting.likely.stream().map(value -> setting.put(reading, value)))
                    .toList();
        }
        return all;
    }

    private Map<String, String> put(Map<String, String> reading, String value) {
        Map<String, String> more = new TreeMap<>(reading);
        more.put(key(), value);
        return more;
    }

    String in(Map<String, String> settings) {
        return settings.getOrDefault(key(), likely.get(0));
    }

    <E extends Enum<E>> E in(Map<String, String> settings, Class<E> type) {
        return Words.parse(type, key(), in(settings));
    }

    private String number(String text, int min, int max) {
        return Long.toString(Numbers.whole(key(), text, min, max));
    }

    private <E extends Enum<E>> String word(Class<E> type, String text) {
        return Words.of(Words.parse(type, key(), text));
    }
}
