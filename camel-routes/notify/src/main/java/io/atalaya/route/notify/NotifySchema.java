package io.atalaya.route.notify;

import io.atalaya.queue.QueueSchema;
import io.atalaya.store.Schema;
import io.atalaya.store.Store;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The tables of notices and their letters. The core's V12 made {@code notice} and {@code letter}. */
@Component
public final class NotifySchema implements Schema {
    /** The target of a reference to the store once it has these tables. */
    static final String READY = "(tables=notify)";

    /** They are offered only once there is a queue for the waiting letters to move to. */
    @Reference(target = QueueSchema.READY)
    @Nullable
    Store prerequisite;

    @Override
    public String name() {
        return "notify";
    }

    @Override
    public List<String> scripts() {
        return List.of("V1__notifiers.sql");
    }
}
