package io.atalaya.queue;

import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * How the items of one {@link DeliveryQueue} are sent. A {@link DeliveryLoop} calls the three methods in their order, for one item at a
 * time. The two that take tables run on the store's writer; see {@link Store#submit}.
 *
 * @param <T> an item, ready to be sent
 */
@ConsumerType
public interface Courier<T> {
    /** What has become of an item after an attempt. */
    enum Fate {
        SENT,
        WAITING,
        GIVEN_UP
    }

    /** Reads an item, or writes it if this is its first attempt. Returning nothing takes it off the queue. */
    Optional<T> prepare(Tables tables, DeliveryQueue.Item item);

    /** Hands it to the peer, outside any transaction. It must end by itself. An exception counts as {@link Outcome.Kind#FAILED}. */
    Outcome send(T item) throws IOException;

    /** Notes the attempt in the owner's table, in the transaction that moves the queue on. */
    void record(Tables tables, T item, Fate fate, Outcome outcome, Instant now);
}
