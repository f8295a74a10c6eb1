package io.atalaya.nodes;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.access.Actor;
import io.atalaya.nodes.NodeFolder.Agreed;
import io.atalaya.settings.Shared;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a joined node's files the same as the others'. Each item is merged key by key against what was last agreed, so changes
 * that were made apart are both kept. Of two changes of one key, the one that reached the database first stays.
 */
final class Replication {
    private final SharedItems shared;
    private final NodeFolder folder;
    private final Supplier<List<Shared>> sources;

    Replication(SharedItems shared, NodeFolder folder, Supplier<List<Shared>> sources) {
        this.shared = shared;
        this.folder = folder;
        this.sources = sources;
    }

    /** Returns this node's items, by source and name. */
    Map<String, Shared.Item> own() {
        Map<String, Shared.Item> items = new TreeMap<>();
        sources.get()
                .forEach(source -> source.items().forEach((name, item) -> items.put(source.name() + "/" + name, item)));
        return items;
    }

    /** Runs the first round. An item that both sides have becomes the others' or, with {@code keep}, this node's. */
    synchronized void join(boolean keep) {
        Map<String, SharedItems.Item> theirs = shared.all();
        Map<String, Agreed> agreed = new TreeMap<>();
        own().forEach((name, item) -> {
            SharedItems.Item their = theirs.get(name);
            // Of one that is held back, it may not be known which keys are the node's own.
            if (their != null && item.heldBack() == null) {
                agreed.put(name, keep ? Agreed.on(their.revision(), their.values()) : Agreed.on(0, item.values()));
            }
        });
        folder.keep(agreed);
        round(new Shared.Origin(Actor.current(), Shared.Origin.Kind.JOIN));
    }

    /** Takes what the others have changed, and gives what this node has. An item that fails holds up no other, and is thrown for at the end. */
    synchronized void round() {
        round(null);
    }

    private void round(Shared.@Nullable Origin join) {
        Map<String, SharedItems.Item> theirs = shared.all();
        Map<String, Agreed> agreed = folder.agreed();
        List<RuntimeException> failures = new ArrayList<>();
        for (Shared source : sources.get()) {
            attempt(failures, () -> {
                String prefix = source.name() + "/";
                Map<String, Shared.Item> own = source.items();
                List<String> others = theirs.keySet().stream()
                        .filter(name -> name.startsWith(prefix))
                        .map(name -> name.substring(prefix.length()))
                        .toList();
                Snapshot.union(own.keySet(), others)
                        .forEach(name -> attempt(failures, () -> {
                            Agreed before = agreed.getOrDefault(prefix + name, Agreed.NEVER);
                            SharedItems.Item their = theirs.get(prefix + name);
                            Agreed now = their != null && their.revision() > before.revision()
                                    ? take(
                                            source,
                                            name,
                                            own.get(name),
                                            before,
                                            their,
                                            requireNonNullElse(join, their.origin()))
                                    : give(source, name, own.get(name), before, their == null ? 0 : their.revision());
                            if (!now.equals(before)) {
                                agreed.put(prefix + name, now);
                                folder.keep(agreed);
                            }
                        }));
            });
        }
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
    }

    private static void attempt(List<RuntimeException> failures, Runnable step) {
        try {
            step.run();
        } catch (RuntimeException e) {
            failures.add(e);
        }
    }

    private static Agreed take(
            Shared source,
            String name,
            Shared.@Nullable Item own,
            Agreed before,
            SharedItems.Item their,
            Shared.Origin origin) {
        Agreed now = Agreed.on(their.revision(), their.values());
        Map<String, String> values = their.values();
        Map<String, Optional<String>> changes = new TreeMap<>();
        if (values == null) {
            if (own != null) {
                source.remove(name, origin, their.node());
            }
        } else if (own == null) {
            Stream.of(their.seeds(), values)
                    .forEach(some -> some.forEach((key, value) -> changes.put(key, Optional.of(value))));
            source.change(name, changes, origin, their.node());
        } else {
            Map<String, String> old = requireNonNullElse(before.hashes(), Map.of());
            Snapshot.union(old.keySet(), values.keySet())
                    .filter(key -> !Objects.equals(
                            old.get(key), requireNonNull(now.hashes()).get(key)))
                    .filter(key -> !Objects.equals(own.values().get(key), values.get(key)))
                    .forEach(key -> changes.put(key, Optional.ofNullable(values.get(key))));
            if (!changes.isEmpty()) {
                source.change(name, changes, origin, their.node());
            }
        }
        return now;
    }

    /** A revision that is behind the agreed one means that the database was restored, and then the node's files are the newer. */
    private Agreed give(Shared source, String name, Shared.@Nullable Item own, Agreed before, long theirRevision) {
        Map<String, String> values = own == null ? null : own.values();
        if ((own != null && own.heldBack() != null)
                || Agreed.on(theirRevision, values).equals(before)) {
            return before;
        }
        SharedItems.Item item = own == null
                ? new SharedItems.Item(before.revision() + 1, null, Map.of(), source.removalOf(name), folder.name())
                : new SharedItems.Item(before.revision() + 1, values, own.seeds(), own.origin(), folder.name());
        return shared.replace(source.name() + "/" + name, theirRevision, item)
                ? Agreed.on(item.revision(), values)
                : before;
    }
}
