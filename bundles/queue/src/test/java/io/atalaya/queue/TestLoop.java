package io.atalaya.queue;

import io.atalaya.store.Store;
import java.time.Clock;
import java.util.Optional;

/** Runs a loop's rounds on the test's thread, so that a test can step its clock between them. */
public final class TestLoop {
    private TestLoop() {}

    /** Sends what is due, until nothing is or the queue is paused. */
    public static <T> void drain(DeliveryLoop<T> loop, DeliveryQueue queue, Store store, Clock clock) {
        while (loop.catchUp()) {
            Optional<DeliveryLoop.Prepared<T>> next =
                    loop.prepareFirst(store.read(tables -> queue.due(tables, clock.instant(), 1)).stream()
                            .map(DeliveryQueue.Item::id)
                            .toList());
            if (next.isEmpty()) {
                return;
            }
            while (next.isPresent()) {
                next = loop.recordAndPrepareNext(next.get(), loop.send(next.get()));
            }
        }
    }
}
