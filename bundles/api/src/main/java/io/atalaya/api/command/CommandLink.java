package io.atalaya.api.command;

import io.atalaya.api.carrier.Notice;
import io.atalaya.api.language.Sentence;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Sends commands to a carrier. Register it as an OSGi service. The gateway makes one call to {@link #send} or
 * {@link #inquire} at a time, outside any transaction; each may block, but must end by itself.
 */
public interface CommandLink {
    /** Returns the link's name in {@code vms:status}. */
    String name();

    /** Says at once whether this link is the way to send a step of this carrier. */
    boolean reaches(String carrier, Plan.Step step);

    /** Returns the reference that a message will have, where the link chooses it; news of delivery can outrun {@link #send}. */
    default Optional<String> referenceFor(long command) {
        return Optional.empty();
    }

    /**
     * Hands a message to the carrier.
     *
     * @param supersedes whether the carrier may still hold an earlier message for the terminal, which it should drop
     */
    Outcome send(long command, Plan.Step step, boolean supersedes);

    /** Asks the carrier about a message, and returns {@link Notice.Delivered}, {@link Notice.Undelivered} or no news. */
    default Optional<Notice> inquire(String reference) {
        return Optional.empty();
    }

    /**
     * What came of sending.
     *
     * @param sentence in plain words, for the operator
     * @param reference the carrier's name for the message, if it gave one
     * @param keyed the sentence by key
     */
    record Outcome(Kind kind, String sentence, @Nullable String reference, Sentence keyed) {
        public Outcome(Kind kind, Sentence sentence, @Nullable String reference) {
            this(kind, sentence.detail(), reference, sentence);
        }

        public Outcome(Kind kind, Sentence sentence) {
            this(kind, sentence, null);
        }

        /** For a sentence that has no key; see {@link Sentence#of}. */
        public Outcome(Kind kind, String sentence, @Nullable String reference) {
            this(kind, sentence, reference, Sentence.of(sentence));
        }

        public Outcome(Kind kind, String sentence) {
            this(kind, sentence, null);
        }

        /** The kinds of outcome. */
        public enum Kind {
            /** The carrier has the message. */
            ACCEPTED,
            /** It surely does not, but may take it later. */
            RETRY,
            /** It may or may not have it. */
            UNKNOWN,
            /** It does not, and never will. */
            FAILED
        }
    }
}
