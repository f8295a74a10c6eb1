package io.atalaya.store.internal.engine;

import static java.util.stream.Collectors.toMap;

import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A plain key goes on from the table's highest row, so a table that is to skip gains {@code autoincrement}. That changes nothing in
 * how rows are stored, and so is made by editing the definition, where a copy of the table would take minutes.
 */
final class SqliteNumbering implements Numbering {
    private static final Pattern KEY =
            Pattern.compile("(?i)\\binteger\\s+primary\\s+key(\\s+autoincrement)?(?=\\s*[,)])");
    private static final Pattern WITHOUT_ROWID = Pattern.compile("(?i)without\\s+rowid");

    @Override
    public Map<String, Long> lastIds(Statements sql) {
        return sql
                .list(
                        "select name, sql from sqlite_schema where type = 'table'",
                        row -> Map.entry(row.text(), row.text()))
                .stream()
                .filter(table -> KEY.matcher(table.getValue()).find()
                        && !WITHOUT_ROWID.matcher(table.getValue()).find())
                .map(Map.Entry::getKey)
                .collect(toMap(
                        table -> table,
                        table -> sql.number(
                                "select max(coalesce(max(rowid), 0), coalesce((select seq from sqlite_sequence where name = ?), 0)) from \"%s\""
                                        .formatted(table),
                                table)));
    }

    @Override
    public void skipTo(Statements writer, String table, long lastId) {
        String was = writer.first(
                        "select sql from sqlite_schema where type = 'table' and name = ?", ResultRow::text, table)
                .orElseThrow();
        String becomes = KEY.matcher(was).replaceAll("integer primary key autoincrement");
        if (!becomes.equals(was)) {
            long version = writer.number("pragma schema_version");
            writer.update("pragma writable_schema = on");
            try {
                writer.update("update sqlite_schema set sql = ? where type = 'table' and name = ?", becomes, table);
                // Other connections then read the definitions again.
                writer.update("pragma schema_version = " + (version + 1));
            } finally {
                writer.update("pragma writable_schema = reset");
            }
        }
        writer.update("delete from sqlite_sequence where name = ?", table);
        writer.update("insert into sqlite_sequence values (?, ?)", table, lastId);
    }
}
