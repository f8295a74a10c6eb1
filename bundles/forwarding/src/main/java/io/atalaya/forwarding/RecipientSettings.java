package io.atalaya.forwarding;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Source;
import io.atalaya.api.Words;
import io.atalaya.api.config.Settings;
import io.atalaya.camel.runtime.BackOff;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** One recipient's file: what it gets, and in which format. */
record RecipientSettings(
        String from,
        String to,
        List<String> zones,
        Set<Source> sources,
        boolean crossingsAsPositions,
        BackOff retries,
        Format format) {
    static RecipientSettings read(Settings settings, Function<Settings, Format> format) {
        // A zone's name may have spaces in it, and commas too, which Selector puts back.
        List<String> zones = Selector.pieces(settings.text("zones", ""));
        Set<Source> sources = settings.list("sources", "live, manual").stream()
                .map(word -> Words.parse(Source.class, "sources", word))
                .collect(Collectors.toSet());
        return new RecipientSettings(
                party("from", settings.text("from", "ESP")),
                party("recipient", settings.required("recipient")),
                zones,
                sources,
                settings.flag("crossingsAsPositions", false),
                new BackOff(settings.seconds("retrySeconds", 5), settings.seconds("longestRetrySeconds", 300)),
                format.apply(settings));
    }

    private static String party(String key, String code) {
        if (!code.matches("[A-Z]{3}")) {
            throw new RefusedException("%s '%s' is not 3 capital letters.".formatted(key, code));
        }
        return code;
    }
}
