package io.atalaya.api.carrier;

import io.atalaya.api.dump.DumpError;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.api.language.Sentence;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Acknowledgement or delivery report. What a frame says about the centre's commands and messages. A {@code time} is when the terminal spoke. */
public sealed interface Notice {
    /** The carrier handed the terminal the message with this reference. */
    record Delivered(String reference) implements Notice {}

    /**
     * The carrier gave up on the message with this reference.
     *
     * @param why a phrase, such as "the terminal is barred"
     * @param keyed the same by key, if it has one
     */
    record Undelivered(
            String reference, String why, @Nullable Sentence keyed) implements Notice {
        public Undelivered(String reference, Sentence why) {
            this(reference, why.detail(), why);
        }

        public Undelivered(String reference, String why) {
            this(reference, why, null);
        }
    }

    /**
     * The terminal acknowledged a command.
     *
     * @param type that command's type, such as {@code interval}, where the acknowledgement names it
     */
    record Acknowledged(Instant time, @Nullable String type) implements Notice {}

    /**
     * The terminal sent its current position, as it would for a poll. A live routine report {@linkplain Message#answers implies
     * it}. Give it if the answer to a poll has another event, or comes with another notice of the terminal's.
     */
    record Reported(Instant time) implements Notice {}

    /** The terminal now holds an identifier. */
    record Loaded(Instant time, Identifier identifier) implements Notice {}

    /** The terminal no longer holds an identifier. */
    record Deleted(Instant time, Identifier identifier) implements Notice {}

    /** The terminal would not load an identifier, because it holds another. */
    record Conflict(Instant time, Identifier held, Identifier refused) implements Notice {}

    /** The frame's remembered reports are part of the answer to a query. */
    record DumpPart(Instant time, DumpQuery query) implements Notice {}

    /** The terminal would not answer a query. */
    record DumpRefused(Instant time, DumpError error) implements Notice {}

    /** Somebody on board sent the centre a text. */
    record Text(String text) implements Notice {}

    /**
     * A {@link Sender.Centre} has judged a message that was forwarded to it.
     *
     * @param reference the message's reference or operation number, as {@code vms:forwarded} shows them
     * @param detail a sentence with its reasons
     */
    record Answered(String reference, Outcome outcome, String detail) implements Notice {

        /** A repeat is a rejection for the one reason that the recipient has the message already. */
        public enum Outcome {
            ACCEPTED,
            REJECTED,
            REPEAT
        }
    }
}
