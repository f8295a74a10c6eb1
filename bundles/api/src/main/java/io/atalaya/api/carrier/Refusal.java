package io.atalaya.api.carrier;

import io.atalaya.api.language.Sentence;

/**
 * Why a frame is in quarantine.
 *
 * @param detail a sentence naming the field, or the values that disagree
 * @param sentence the same by key
 */
public record Refusal(Reason reason, String detail, Sentence sentence) {
    public Refusal(Reason reason, Sentence sentence) {
        this(reason, sentence.detail(), sentence);
    }

    /** For a detail that has no key; see {@link Sentence#of}. */
    public Refusal(Reason reason, String detail) {
        this(reason, detail, Sentence.of(detail));
    }
}
