package io.atalaya.registry;

import static java.util.Objects.requireNonNull;

import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/** Runs work for its result alone, and rolls it back. */
final class DryRun {
    private static final class RollBack extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private DryRun() {}

    static <T> T of(Store store, Function<Tables, T> work) {
        AtomicReference<T> result = new AtomicReference<>();
        try {
            return store.write(tables -> {
                result.set(work.apply(tables));
                throw new RollBack();
            });
        } catch (RollBack e) {
            return requireNonNull(result.get());
        }
    }
}
