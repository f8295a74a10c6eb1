package io.atalaya.registry;

import io.atalaya.api.RefusedException;
import io.atalaya.api.register.BadRowsException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The EU fleet register's export, which has a row for each event in a vessel's history. */
final class FleetExport {
    static final String EVENT_END = "event_end_date";

    private FleetExport() {}

    static boolean isHeader(List<String> columns) {
        return columns.contains(CommonColumns.CFR) && columns.contains(EVENT_END);
    }

    /** Keeps each vessel's latest row, which for one still in the fleet ends on 2100-12-31. */
    static Sheet current(Sheet history) {
        Map<String, Sheet.Row> latest = new LinkedHashMap<>();
        for (Sheet.Row row : history.rows()) {
            latest.merge(
                    row.cells().getOrDefault(CommonColumns.CFR, "row " + row.number()),
                    row,
                    (first, next) -> end(next).compareTo(end(first)) >= 0 ? next : first);
        }
        return history.withRows(List.copyOf(latest.values()));
    }

    private static String end(Sheet.Row row) {
        try {
            return AnnexColumns.date(EVENT_END, row.cells().getOrDefault(EVENT_END, ""));
        } catch (RefusedException e) {
            throw new BadRowsException(List.of("Row " + row.number() + ": " + e.getMessage()));
        }
    }
}
