package io.atalaya.registry;

import io.atalaya.files.Names;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What some cells do to a vessel's owner.
 *
 * @param details the owner's, after the edit
 * @param sale whether the owner is another one, today or at the time from which the edit holds
 */
record OwnerEdit(Map<String, String> details, boolean sale) {
    static final String NAME = "owner";

    /** {@code then} is the owner at the time from which the cells hold. A seller's details end, and come back if the sale is undone. */
    static OwnerEdit of(Map<String, String> today, Map<String, String> then, Map<String, String> cells) {
        boolean leavesToday = replaces(today, cells);
        boolean leavesThen = replaces(then, cells);
        Map<String, String> kept = !leavesToday ? today : !leavesThen && then.containsKey(NAME) ? then : Map.of();
        return new OwnerEdit(AnnexColumns.apply(kept, cells, AnnexColumns.OWNER), leavesToday || leavesThen);
    }

    /** Another name is another owner, unless it comes with the same DNI or CIF. */
    static boolean replaces(Map<String, String> owner, Map<String, String> cells) {
        return owner.containsKey(NAME)
                && cells.containsKey(NAME)
                && !letters(owner.get(NAME)).equals(letters(cells.get(NAME)))
                && Stream.of("owner_dni", "owner_cif")
                        .noneMatch(
                                column -> isSameNumber(owner.getOrDefault(column, ""), cells.getOrDefault(column, "")));
    }

    /** Two owners may both have "-", "no consta" or zeros. */
    private static boolean isSameNumber(String stored, String given) {
        return stored.matches(".*[1-9].*") && letters(stored).equals(letters(given));
    }

    private static String letters(String text) {
        return Names.folded(text).replaceAll("[^\\p{L}\\p{N}]", "");
    }
}
