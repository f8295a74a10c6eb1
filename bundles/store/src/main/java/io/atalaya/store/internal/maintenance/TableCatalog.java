package io.atalaya.store.internal.maintenance;

import static java.util.stream.Collectors.toCollection;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** A database's tables and foreign keys as it tells them itself, since other bundles have added theirs. */
record TableCatalog(Set<String> tables, List<ForeignKey> keys) {
    record ForeignKey(String table, String column, String parent, String parentColumn) {}

    static TableCatalog of(Connection connection) throws SQLException {
        DatabaseMetaData database = connection.getMetaData();
        Set<String> tables = new TreeSet<>();
        try (ResultSet found = database.getTables(null, connection.getSchema(), "%", new String[] {"TABLE"})) {
            while (found.next()) {
                tables.add(found.getString("TABLE_NAME"));
            }
        }
        List<ForeignKey> keys = new ArrayList<>();
        for (String table : tables) {
            try (ResultSet found = database.getImportedKeys(null, connection.getSchema(), table)) {
                while (found.next()) {
                    keys.add(new ForeignKey(
                            folded(table),
                            found.getString("FKCOLUMN_NAME"),
                            folded(found.getString("PKTABLE_NAME")),
                            found.getString("PKCOLUMN_NAME")));
                }
            }
        }
        return new TableCatalog(tables.stream().map(TableCatalog::folded).collect(toCollection(TreeSet::new)), keys);
    }

    /** PostgreSQL puts a name in lower case, and SQLite keeps it as the script spelt it. */
    private static String folded(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    List<ForeignKey> keysTo(String parent) {
        return keys.stream().filter(key -> key.parent.equals(parent)).toList();
    }

    /** Returns each table after those that it refers to. */
    List<String> parentsFirst() {
        Set<String> ordered = new LinkedHashSet<>();
        Set<String> entered = new HashSet<>();
        tables.forEach(table -> addAfterItsParents(table, entered, ordered));
        return List.copyOf(ordered);
    }

    private void addAfterItsParents(String table, Set<String> entered, Set<String> ordered) {
        if (entered.add(table)) {
            keys.stream()
                    .filter(key -> key.table.equals(table))
                    .forEach(key -> addAfterItsParents(key.parent, entered, ordered));
            ordered.add(table);
        }
    }
}
