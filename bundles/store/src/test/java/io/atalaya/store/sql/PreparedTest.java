package io.atalaya.store.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sqlite.core.CoreResultSet;

/** Holds a new version of the driver to what {@link Prepared} expects of it. */
class PreparedTest {
    @Test
    void eachRunHasItsOwnRowsAndTheNamesOfTheFirst() throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite::memory:");
                Prepared upTo = new Prepared(connection.prepareStatement(
                        "select column1, column2 from (values (1, 'a'), (2, 'b')) where column1 <= ?"))) {
            List<String[]> names = new ArrayList<>();
            List<String> results = new ArrayList<>();
            for (int most : List.of(0, 2, 0, 1)) {
                try (ResultSet rows = upTo.query(most)) {
                    names.add(rows.unwrap(CoreResultSet.class).colsMeta);
                    StringBuilder result = new StringBuilder();
                    while (rows.next()) {
                        result.append(rows.getInt(1)).append(rows.getString(2));
                    }
                    results.add(result.toString());
                }
            }

            assertThat(results).containsExactly("", "1a2b", "", "1a");
            assertThat(names).allSatisfy(run -> assertThat(run).isSameAs(names.get(0)));
        }
    }
}
