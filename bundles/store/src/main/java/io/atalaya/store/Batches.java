package io.atalaya.store;

import java.util.List;
import java.util.stream.IntStream;

/** Cuts a list into pieces, so that each transaction stays short. */
public final class Batches {
    private Batches() {}

    /** Returns views of the list, of which only the last may have fewer than {@code size}. */
    public static <T> List<List<T>> of(List<T> items, int size) {
        return IntStream.iterate(0, from -> from < items.size(), from -> from + size)
                .mapToObj(from -> items.subList(from, Math.min(from + size, items.size())))
                .toList();
    }
}
