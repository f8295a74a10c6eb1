package io.atalaya.store.internal.engine;

import static java.util.stream.Collectors.toMap;

import io.atalaya.store.sql.Statements;
import java.util.Map;

/** Each key is an identity column, with a sequence of its own. */
final class PostgresNumbering implements Numbering {
    private static final String SEQUENCES = """
             from pg_sequence s join pg_depend d on d.classid = 'pg_class'::regclass and d.objid = s.seqrelid and d.deptype = 'i'
            where s.seqtypid = 'bigint'::regtype and pg_table_is_visible(d.refobjid) and has_sequence_privilege(s.seqrelid, 'update')""";

    @Override
    public Map<String, Long> lastIds(Statements sql) {
        return sql
                .list(
                        "select d.refobjid::regclass::text, coalesce(pg_sequence_last_value(s.seqrelid), 0)"
                                + SEQUENCES,
                        row -> Map.entry(row.text(), row.number()))
                .stream()
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue, Math::max));
    }

    @Override
    public void skipTo(Statements writer, String table, long lastId) {
        writer.number("select setval(s.seqrelid, ?)" + SEQUENCES + " and d.refobjid = ?::regclass", lastId, table);
    }
}
