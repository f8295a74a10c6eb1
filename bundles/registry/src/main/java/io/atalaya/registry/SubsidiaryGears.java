package io.atalaya.registry;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A vessel's gears after its main one. The EU's export has a column for each, and the register one list. */
final class SubsidiaryGears {
    static final String COLUMN = "subsidiary_gears";
    static final List<String> NUMBERED =
            IntStream.rangeClosed(1, 5).mapToObj(i -> "subsidiary_gear_" + i).toList();

    private SubsidiaryGears() {}

    /** Puts a row's gears in one cell, so that they replace all of the former ones. */
    static void join(Map<String, String> cells) {
        String gears = Stream.concat(Stream.of(COLUMN), NUMBERED.stream())
                .map(cells::remove)
                .filter(Objects::nonNull)
                .collect(Collectors.joining(", "));
        if (!gears.isEmpty()) {
            cells.put(COLUMN, gears);
        }
    }
}
