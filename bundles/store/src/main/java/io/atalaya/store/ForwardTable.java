package io.atalaya.store;

import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.forward.Forwarded;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Each recipient's queue, and the record of what it was sent. */
public interface ForwardTable {
    /** Returns how a position went to a recipient when it first came, if it did. */
    Optional<Forwarded.Type> firstType(String recipient, Position position);

    void add(String recipient, Position position, long batch, Forwarded.Type type);

    /** Keeps the text and record number that every attempt will send, and returns the message with them. */
    Forwarded setBody(long id, int number, String body);

    void recordAttempt(long id, Forwarded.State state, String detail, Instant time);

    /** Returns false if the recipient has no such message waiting. */
    boolean park(String recipient, long id, String why);

    List<Forwarded> waitingAfter(String recipient, long id, int most);

    /** Returns when the next message was queued or, for one of release 1.0, when its fix was taken. */
    Optional<Instant> oldestWaiting(String recipient);

    long lastId();

    /** Queues anew the first few parked messages in a range of ids, and returns the ids that they had. */
    List<Long> unpark(String recipient, long afterId, long lastId);

    long count(String recipient, Forwarded.State state);

    Listing<Forwarded> all(String recipient, Selection selection, Forwarded.@Nullable State state);
}
