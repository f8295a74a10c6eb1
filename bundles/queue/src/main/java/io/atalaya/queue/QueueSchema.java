package io.atalaya.queue;

import io.atalaya.store.Schema;
import io.atalaya.store.Store;
import java.time.Instant;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** The tables of the delivery queue, the links' replies and the positions that are set aside. */
@Component
public final class QueueSchema implements Schema {
    /** The target of a reference to the store once it has these tables. */
    public static final String READY = "(tables=queue)";

    @Override
    public String name() {
        return "queue";
    }

    @Override
    public List<String> scripts() {
        return List.of("V1__deliveries.sql");
    }

    @Override
    public void expire(Store store, Instant cutoff) {
        StoredReplies.removeFinishedBefore(store, cutoff);
    }
}
