package io.atalaya.files;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A row's wanted cells that are not empty.
 *
 * @param where as a spreadsheet's user would find it: "Row 3", or "Sheet 'Flota', row 3"
 * @param columns those of its header
 */
public record Row(
        String where,
        List<String> columns,
        Map<String, String> cells,
        @Nullable String fault) {}
