package io.atalaya.evidence.casefile;

import io.atalaya.api.Words;
import io.atalaya.api.language.Language;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The report's words in one language, as plain text. */
record Wording(Language language) {
    static final String UNKNOWN = "–";

    String say(String key, Object... values) {
        return String.format(Locale.ROOT, bundle().getString(key), values);
    }

    /** Returns every wording by its key, with an underscore for each dot, which a template would take for a path. */
    Map<String, String> all() {
        ResourceBundle bundle = bundle();
        return bundle.keySet().stream().collect(Collectors.toMap(key -> key.replace('.', '_'), bundle::getString));
    }

    /** Names one of the API's words, or shows it as it is. */
    String word(String name) {
        return bundle().containsKey("word." + name) ? say("word." + name) : name;
    }

    /** Names a column of the register, with its terminal if it has one. */
    String field(@Nullable Object terminal, String field) {
        return terminal == null ? word(field) : word("terminal") + " " + terminal + ": " + word(field);
    }

    /** Only the gateway's own values are translated, and never what somebody typed. */
    String value(String field, @Nullable String value) {
        if (value == null) {
            return UNKNOWN;
        }
        if (value.equals(CaseRecords.ANOTHER_VESSEL) || value.equals("(changed)")) {
            return word(value.replace(' ', '-'));
        }
        return field.matches("aboard|status") ? word(value) : value;
    }

    String sentence(Alert alert) {
        return reworded(alert.sentence().orElse(alert.detail())).in(language);
    }

    /** The English that is kept with an alert names an event by its code. */
    private Sentence reworded(Sentence sentence) {
        if (bundle().containsKey("sentence." + sentence.key())) {
            return Sentence.text(say("sentence." + sentence.key()));
        }
        Map<String, Object> arguments = new LinkedHashMap<>(sentence.arguments());
        arguments.replaceAll((name, value) -> value instanceof Sentence inner ? reworded(inner) : value);
        return new Sentence(sentence.key(), arguments);
    }

    String type(Alert alert) {
        return Sentence.name(alert.type(), language);
    }

    private ResourceBundle bundle() {
        return ResourceBundle.getBundle(
                "io.atalaya.evidence.casefile.report", Locale.forLanguageTag(Words.of(language)));
    }

    /** To the minute, in UTC, which the report says once. */
    static String time(Instant time) {
        return time.truncatedTo(ChronoUnit.MINUTES).toString().replaceFirst("T(\\d\\d:\\d\\d).*", "\u00a0$1");
    }
}
