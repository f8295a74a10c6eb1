package io.atalaya.evidence.casefile;

import io.atalaya.api.Words;
import io.atalaya.api.language.Language;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Objects;
import java.util.ResourceBundle;
import org.jspecify.annotations.Nullable;

/** The report's words in one language. All that it returns is HTML, with its values escaped. */
record Wording(Language language) {

    String say(String key, Object... values) {
        return escaped(String.format(Locale.ROOT, bundle().getString(key), values));
    }

    /** Names one of the API's words, or shows it as it is. */
    String word(String name) {
        return bundle().containsKey("word." + name) ? say("word." + name) : escaped(name);
    }

    String sentence(Alert alert) {
        return escaped(alert.sentence().orElse(alert.detail()).in(language));
    }

    String type(Alert alert) {
        return escaped(Sentence.name(alert.type(), language));
    }

    private ResourceBundle bundle() {
        return ResourceBundle.getBundle(
                "io.atalaya.evidence.casefile.report", Locale.forLanguageTag(Words.of(language)));
    }

    /** To the minute, in UTC, which the report says once. */
    static String time(Instant time) {
        return time.truncatedTo(ChronoUnit.MINUTES).toString().replaceFirst("T(\\d\\d:\\d\\d).*", "\u00a0$1");
    }

    static String escaped(@Nullable Object text) {
        return Objects.toString(text, "–")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("\\p{Cc}", " ");
    }
}
