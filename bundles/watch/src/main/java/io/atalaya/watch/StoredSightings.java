package io.atalaya.watch;

import io.atalaya.api.Batches;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.Slice;
import io.atalaya.api.watch.Sighting;
import io.atalaya.api.watch.Sightings;
import io.atalaya.store.Store;
import io.atalaya.watch.table.SightingTable;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Keeps sightings in the store, a few at a time, so that no frame waits long behind them. */
@Component
public final class StoredSightings implements Sightings {
    private static final int BATCH = 200;

    private final Store store;

    @Activate
    public StoredSightings(@Reference(target = WatchSchema.READY) Store store) {
        this.store = store;
    }

    @Override
    public void add(List<Sighting> sightings) {
        Batches.of(sightings, BATCH)
                .forEach(batch -> store.change(tables -> batch.forEach(SightingTable.of(tables)::add)));
    }

    @Override
    public Stream<Sighting> list(@Nullable String source, Selection selection) {
        return store.stream(
                selection.latest(), tables -> SightingTable.of(tables).all(source, selection));
    }

    @Override
    public void removeBefore(String source, Instant cutoff) {
        for (int removed = 1; removed > 0 && !Thread.currentThread().isInterrupted(); ) {
            removed = store.write(tables -> SightingTable.of(tables).removeBefore(source, cutoff));
        }
    }

    @Override
    public Slice<Sighting> list(Selection selection, Slice.Range range) {
        return store.slice(range, tables -> SightingTable.of(tables).all(null, selection));
    }
}
