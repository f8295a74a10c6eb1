package io.atalaya.api.carrier;

import io.atalaya.api.language.Sentence;
import org.jspecify.annotations.Nullable;

/** Sends a frame to quarantine. */
public final class FrameException extends Exception {
    private static final long serialVersionUID = 1L;

    private final Reason reason;
    private final String detail;
    private final transient @Nullable Sentence sentence;

    public FrameException(Reason reason, Sentence sentence) {
        this(reason, sentence.detail(), sentence);
    }

    /** For a detail that has no key, and so no other language. */
    public FrameException(Reason reason, String detail) {
        this(reason, detail, null);
    }

    private FrameException(Reason reason, String detail, @Nullable Sentence sentence) {
        // An ordinary outcome, and under a flood a frequent one: no stack trace.
        super(detail, null, false, false);
        this.reason = reason;
        this.detail = detail;
        this.sentence = sentence;
    }

    public static FrameException malformed(Sentence sentence) {
        return new FrameException(Reason.MALFORMED, sentence);
    }

    public static FrameException malformed(String detail) {
        return new FrameException(Reason.MALFORMED, detail);
    }

    public Refusal refusal() {
        return sentence == null ? new Refusal(reason, detail) : new Refusal(reason, detail, sentence);
    }
}
