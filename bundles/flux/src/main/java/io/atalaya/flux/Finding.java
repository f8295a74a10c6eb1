package io.atalaya.flux;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a check of a document found.
 *
 * @param rule the Commission's id for the check, or null for one of our own
 * @param text a sentence
 */
public record Finding(@Nullable String rule, boolean isError, String text) {

    /** Takes the rule as its level and number, such as {@code L01-0102}. */
    public static Finding error(String rule, String text) {
        return new Finding("VP-" + rule.replace("-", "-00-"), true, text);
    }

    public Finding asWarning() {
        return new Finding(rule, false, text);
    }

    public static String describe(List<Finding> findings) {
        return findings.stream()
                .map(finding -> finding.rule == null ? finding.text : finding.rule + ": " + finding.text)
                .collect(joining(" "));
    }
}
