package io.atalaya.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.atalaya.api.Bytes;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;

/** A running SHA-256 over the first {@code rows} rows of a table that only grows. The last of them has the id {@code last}. */
public record RowDigest(long rows, long last, String hex) {
    public static final RowDigest NONE = new RowDigest(0, Long.MIN_VALUE, "");

    /** Carries it on over the rows that follow, up to an id. Seals depend on the form in which the columns are hashed. */
    public RowDigest upTo(long id, Statements sql, String table, List<String> columns) {
        String query = "select id, %s from %s where id > ? and id <= ? order by id limit 5000"
                .formatted(columns.stream().map("cast(%s as text)"::formatted).collect(joining(", ")), table);
        RowDigest digest = this;
        List<Map.Entry<Long, String>> page;
        do {
            page = sql.list(query, row -> Map.entry(row.number(), textOf(row, columns.size())), digest.last, id);
            for (Map.Entry<Long, String> row : page) {
                String text = digest.hex + " " + row.getKey() + row.getValue();
                digest = new RowDigest(
                        digest.rows + 1,
                        row.getKey(),
                        Bytes.of(text.getBytes(UTF_8)).sha256().hex());
            }
        } while (!page.isEmpty());
        return digest;
    }

    private static String textOf(ResultRow row, int columns) throws SQLException {
        StringBuilder text = new StringBuilder();
        for (int column = 0; column < columns; column++) {
            String value = row.optionalText();
            text.append(value == null ? " -" : " " + value.length() + ":" + value);
        }
        return text.toString();
    }
}
