package io.atalaya.watch;

import io.atalaya.api.health.Health;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.store.Store;
import io.atalaya.watch.table.WatchTable;
import io.atalaya.watch.table.WatchTable.LinkState;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The state of every node's links. Each node reports its own to the store, for whichever node runs the watch. */
final class NodeLinks {
    static final Duration REPORT_EVERY = Duration.ofSeconds(5);

    /** A node that has not reported for this long is taken for dead. */
    private static final Duration STALE = Duration.ofSeconds(20);

    private final String node = UUID.randomUUID().toString();
    private final Store store;
    private final Supplier<List<Health>> parts;
    private final Clock clock;

    NodeLinks(Store store, Supplier<List<Health>> parts, Clock clock) {
        this.store = store;
        this.parts = parts;
        this.clock = clock;
    }

    void report() {
        List<LinkState> own = own();
        store.change(tables -> WatchTable.of(tables).reportLinks(node, own, clock.instant()));
    }

    List<LinkState> ofEveryNode() {
        return Stream.concat(
                        own().stream(),
                        store
                                .read(tables -> WatchTable.of(tables)
                                        .linksOfOthers(node, clock.instant().minus(STALE)))
                                .stream())
                .toList();
    }

    /** A link that stands by hears nothing here, and counts only if another node has it up. */
    private List<LinkState> own() {
        return parts.get().stream()
                .map(part -> new LinkState(
                        part.name(),
                        part.state() == Health.State.DOWN,
                        part.counts().containsKey(HealthCheck.STANDING_BY),
                        part.reason(),
                        part.counts().keySet().stream()
                                .filter(count -> count.startsWith(HealthCheck.CARRIES))
                                .map(count -> count.substring(HealthCheck.CARRIES.length()))
                                .findFirst()
                                .orElse(null)))
                .toList();
    }
}
