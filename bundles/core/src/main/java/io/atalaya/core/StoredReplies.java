package io.atalaya.core;

import io.atalaya.api.carrier.Replies;
import io.atalaya.store.Store;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Keeps the links' replies in the store. */
@Component
public final class StoredReplies implements Replies {
    private final Store store;
    private final Clock clock;

    @Activate
    public StoredReplies(@Reference Store store, @Reference Clock clock) {
        this.store = store;
        this.clock = clock;
    }

    @Override
    public void add(String link, String key, String text) {
        store.change(tables -> tables.replies().add(link, key, text, clock.instant()));
    }

    @Override
    public List<Reply> due(String link, int most) {
        return store.read(tables -> tables.replies().due(link, clock.instant(), most));
    }

    @Override
    public void finish(String link, String key, String outcome) {
        store.change(tables -> tables.replies().finish(link, key, outcome, clock.instant()));
    }

    @Override
    public void postpone(String link, String key, Duration wait, String why) {
        store.change(
                tables -> tables.replies().postpone(link, key, clock.instant().plus(wait), why));
    }

    @Override
    public void hurry(String link) {
        store.change(tables -> tables.replies().hurry(link));
    }

    @Override
    public Backlog backlog(String link) {
        return store.read(tables -> tables.replies().backlog(link));
    }
}
