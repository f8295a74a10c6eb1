package io.atalaya.route.notify;

import io.atalaya.api.evidence.Selection;
import io.atalaya.api.watch.Notices;
import io.atalaya.api.watch.SentNotice;
import io.atalaya.store.Store;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Lists the notices of every notifier that there has been. */
@Component
public final class StoredNotices implements Notices {
    private final Store store;

    @Activate
    public StoredNotices(@Reference(target = NotifySchema.READY) Store store) {
        this.store = store;
    }

    @Override
    public Stream<SentNotice> list(Selection selection, SentNotice.@Nullable State state) {
        return store.stream(selection.latest(), tables -> NoticeTable.of(tables).all(selection, state));
    }
}
