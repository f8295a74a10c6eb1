package io.atalaya.watch;

import io.atalaya.queue.QueueSchema;
import io.atalaya.store.Schema;
import io.atalaya.store.Store;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The tables of alerts, holds, mutes and sightings. The core's V3, V7 and V14 made most of them. */
@Component
public final class WatchSchema implements Schema {
    /** The target of a reference to the store once it has these tables. */
    static final String READY = "(tables=watch)";

    /** They are offered only once the watch can set a position aside. */
    @Reference(target = QueueSchema.READY)
    @Nullable
    Store prerequisite;

    @Override
    public String name() {
        return "watch";
    }

    @Override
    public List<String> scripts() {
        return List.of("V1__mutes_and_sentences.sql");
    }
}
