package io.atalaya.registry;

import io.atalaya.api.register.Terminal;
import io.atalaya.store.Store;
import io.atalaya.store.VesselTable;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Walks the register in the order of registration, a page at a time, so that its size costs no memory. */
final class RegisterPages {
    private static final int SIZE = 1000;

    private RegisterPages() {}

    static Stream<List<Terminal>> terminals(Store store) {
        return walk(last ->
                store.read(tables -> tables.terminals().registeredAfter(last == null ? null : last.serial(), SIZE)));
    }

    static Stream<List<VesselTable.Entry>> vessels(Store store) {
        return walk(last -> store.read(tables -> tables.vessels().registeredAfter(last == null ? 0 : last.id(), SIZE)));
    }

    private static <T> Stream<List<T>> walk(Function<@Nullable T, List<T>> after) {
        return Stream.iterate(
                after.apply(null), page -> !page.isEmpty(), page -> after.apply(page.get(page.size() - 1)));
    }
}
