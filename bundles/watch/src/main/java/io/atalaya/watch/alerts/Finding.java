package io.atalaya.watch.alerts;

import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import java.util.function.Supplier;

/**
 * What a rule found.
 *
 * @param scope tells apart findings of one rule that may hold together, as in two zones
 * @param sentence asked for only when an alert is written, since most findings have theirs already
 */
public record Finding(String scope, Alert.Severity severity, Supplier<Sentence> sentence) {
    public Finding(Alert.Severity severity, Supplier<Sentence> sentence) {
        this("", severity, sentence);
    }
}
