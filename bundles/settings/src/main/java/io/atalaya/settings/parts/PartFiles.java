package io.atalaya.settings.parts;

import io.atalaya.api.Bytes;
import io.atalaya.api.RefusedException;
import io.atalaya.settings.Shared;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Keeps each part's file, what the part was given and its history in step. Every change passes through here, one at a time. */
final class PartFiles {
    private final SettingsFolder folder;
    private final Delivery delivery;
    private final History history;
    private final ReentrantLock lock = new ReentrantLock(true);
    private final Map<PartName, Optional<Bytes>> delivered = new HashMap<>();
    private Map<PartName, Optional<Bytes>> lastSeen = Map.of();

    PartFiles(SettingsFolder folder, Delivery delivery, History history) {
        this.folder = folder;
        this.delivery = delivery;
        this.history = history;
    }

    <T> T locked(Supplier<T> work) {
        lock.lock();
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }

    boolean isLockedByThisThread() {
        return lock.isHeldByCurrentThread();
    }

    /** Delivers every file, and ends those of the {@code cached} parts whose files were deleted while the gateway was stopped. */
    void takeAll(List<PartName> cached) {
        Version.How how = history.all().isEmpty() ? Version.How.FOUND : Version.How.FILE;
        locked(() -> look(cached, (part, file) -> take(part, file, how)));
    }

    /** Takes each edit that has stood since the last call, since an editor may write a file in several steps. */
    void takeEdits() {
        locked(() -> {
            Map<PartName, Optional<Bytes>> before = lastSeen;
            look(List.of(), (part, file) -> {
                if (file.equals(before.get(part))) {
                    take(part, file, Version.How.FILE);
                }
            });
            delivery.rememberGood();
            return true;
        });
    }

    /** A file that cannot be read, or a full disk, holds up no other part. The first failure is thrown at the end. */
    private boolean look(List<PartName> others, BiConsumer<PartName, Optional<Bytes>> action) {
        SortedSet<PartName> parts = folder.parts();
        parts.addAll(others);
        history.present().forEach(version -> parts.add(version.part()));
        delivered.forEach((part, file) -> file.ifPresent(content -> parts.add(part)));
        lastSeen = new HashMap<>();
        List<RefusedException> failures = new ArrayList<>();
        for (PartName part : parts) {
            try {
                Optional<Bytes> file = folder.read(part);
                lastSeen.put(part, file);
                action.accept(part, file);
            } catch (RefusedException e) {
                failures.add(e);
            }
        }
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
        return true;
    }

    /** Returns a part's file as it is now, so that an edit that was just saved is not lost. Call it under the lock. */
    Optional<Bytes> current(PartName part) {
        Optional<Bytes> file = folder.read(part);
        if (file.isPresent() || delivered.containsKey(part)) {
            take(part, file, Version.How.FILE);
        }
        return file;
    }

    private void take(PartName part, Optional<Bytes> file, Version.How how) {
        if (!file.equals(delivered.get(part))) {
            deliver(part, file.orElse(null));
        }
        if (!file.equals(history.latestFile(part))) {
            history.add(part, file.orElse(null), new Version.Cause(how, Shared.Origin.UNKNOWN.actor(), null));
        }
    }

    /** Writes or deletes a file, and delivers it. The caller holds the lock until it has added the change to the history. */
    void write(PartName part, @Nullable Bytes file) {
        folder.write(part, file);
        deliver(part, file);
    }

    /** Makes a change that is not checked, since it was made elsewhere. An edit gives nothing to remove the part. */
    void change(PartName part, UnaryOperator<Optional<Bytes>> edit, Consumer<Optional<Bytes>> addToHistory) {
        locked(() -> {
            Optional<Bytes> before = current(part);
            Optional<Bytes> after = edit.apply(before);
            write(part, after.orElse(null));
            if (!before.equals(after)) {
                addToHistory.accept(after);
            }
            return true;
        });
    }

    private void deliver(PartName part, @Nullable Bytes file) {
        delivery.rememberGood();
        delivery.deliver(part, file);
        delivered.put(part, Optional.ofNullable(file));
    }
}
