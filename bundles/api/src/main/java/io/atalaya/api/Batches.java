package io.atalaya.api;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cuts items into pieces, so that each transaction stays short. */
public final class Batches {
    private Batches() {}

    /** Returns views of the list, of which only the last may have fewer than {@code size}. */
    public static <T> List<List<T>> of(List<T> items, int size) {
        return IntStream.iterate(0, from -> from < items.size(), from -> from + size)
                .mapToObj(from -> items.subList(from, Math.min(from + size, items.size())))
                .toList();
    }

    /** Reads the stream only as far as the pieces are asked for. */
    public static <T> Stream<List<T>> of(Stream<T> items, int size) {
        Iterator<T> rest = items.iterator();
        return Stream.iterate(next(rest, size), batch -> !batch.isEmpty(), batch -> next(rest, size));
    }

    private static <T> List<T> next(Iterator<T> rest, int size) {
        List<T> batch = new ArrayList<>();
        while (batch.size() < size && rest.hasNext()) {
            batch.add(rest.next());
        }
        return batch;
    }
}
