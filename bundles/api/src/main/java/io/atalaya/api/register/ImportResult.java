package io.atalaya.api.register;

import io.atalaya.api.Serial;
import java.util.List;

/** What an import did, or on a dry run would do, to each terminal in the file. */
public record ImportResult(
        List<Serial> added, List<Serial> changed, List<Serial> unchanged, List<String> ignoredColumns) {
    public ImportResult {
        added = List.copyOf(added);
        changed = List.copyOf(changed);
        unchanged = List.copyOf(unchanged);
        ignoredColumns = List.copyOf(ignoredColumns);
    }
}
