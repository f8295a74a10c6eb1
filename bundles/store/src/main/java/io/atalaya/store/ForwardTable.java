package io.atalaya.store;

import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.forward.Forwarded;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Each recipient's queue, and the record of what it was sent. Several messages may share a document. The first of them then has
 * the body and stands for them all.
 */
public interface ForwardTable {

    /** What every attempt will send, to whom, and the name by which their answer will refer to it. */
    record Document(int number, String body, String addressee, String reference) {}

    /** Returns the name under which an answer waits in quarantine for a message to have this reference. */
    static String awaiting(String reference) {
        return "answer:" + reference;
    }

    /** Returns the name of the note which says that a recipient's file was removed. */
    static String removed(String recipient) {
        return "forward-removed/" + recipient;
    }

    /** Returns how a position went to a recipient when it first came, if it did. */
    Optional<Forwarded.Type> firstType(String recipient, Position position);

    void add(String recipient, Position position, long batch, Forwarded.Type type);

    /**
     * Returns a message that waits to be written, then its terminal's next ones that may share its document; or nothing if it
     * no longer waits. One that was queued again after a refusal shares with none, so that it cannot sink others twice.
     */
    List<Forwarded> unwrittenFrom(long id, int most);

    /** Returns the id of the oldest message that waits, unless that has been written. */
    Optional<Long> nextToWrite(String recipient);

    /** Returns the first of the messages, with the body. */
    Forwarded setDocument(List<Long> ids, Document document);

    /** Returns how many messages the document has. An answer that has overtaken this stands. */
    int recordAttempt(long id, Forwarded.State state, String detail, @Nullable String operation, Instant time);

    /** Returns each recipient's latest document with this reference or operation number: to one party or, given null, to any. */
    List<Forwarded> referredToAs(String reference, @Nullable String addressee);

    void recordAnswer(long id, Forwarded.State state, String detail, Instant time);

    /** Parks a message with the rest of its document. Returns false if the recipient has no such message waiting. */
    boolean park(String recipient, long id, String why);

    /** Gives up a parked or rejected message or, given null, the oldest few hundred of them. Returns how many. */
    int dismiss(String recipient, @Nullable Long id, String why);

    List<Forwarded> waitingAfter(String recipient, long id, int most);

    /** Returns when the next message was queued or, for one of release 1.0, when its fix was taken. */
    Optional<Instant> oldestWaiting(String recipient);

    long lastId();

    /** Queues anew the first few parked or rejected messages in a range of ids, and returns the ids that they had. */
    List<Long> unpark(String recipient, long afterId, long lastId);

    long count(String recipient, Forwarded.State state);

    Listing<Forwarded> all(String recipient, Selection selection, Forwarded.@Nullable State state);
}
