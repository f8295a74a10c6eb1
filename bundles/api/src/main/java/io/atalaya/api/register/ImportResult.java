package io.atalaya.api.register;

import java.util.List;
import java.util.Map;

/**
 * What an import did, or on a dry run would do, to each terminal and vessel in the file.
 *
 * @param kind what the file was recognised as, such as "terminal file"
 * @param remarks a sentence for anything else that was passed over, or had to be guessed
 */
public record ImportResult(
        String kind, Outcome terminals, Outcome vessels, List<String> ignoredColumns, List<String> remarks) {
    public ImportResult(String kind, Outcome terminals, Outcome vessels, List<String> ignoredColumns) {
        this(kind, terminals, vessels, ignoredColumns, List.of());
    }

    /**
     * Serials or CFRs, by what became of them.
     *
     * @param changed the names of the columns that changed, for each
     * @param replaced a sentence for each column in which values gave way to others. It shows none of an owner's
     */
    public record Outcome(List<String> added, Map<String, List<String>> changed, int unchanged, List<String> replaced) {
        public static final Outcome NONE = new Outcome(List.of(), Map.of(), 0);

        public Outcome(List<String> added, Map<String, List<String>> changed, int unchanged) {
            this(added, changed, unchanged, List.of());
        }

        @Override
        public String toString() {
            return "%d added, %d changed, %d unchanged".formatted(added.size(), changed.size(), unchanged);
        }
    }
}
