package io.atalaya.itests.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.function.Executable;

/** Restores an appliance from its backups, and remembers what each restore took away and what it said of that. */
final class Restores {
    private static final Pattern MISSING = Pattern.compile("Missing: all that came between (\\S+) and (\\S+)\\.");

    /** For each table whose ids peers see, a query of each id and of what no later change alters in its row. */
    private static final Map<String, String> ROWS = Map.of(
            "frame", "select id, hex(digest) from frame",
            "alert", "select id, subject || type || cause from alert",
            "command", "select id, terminal || request_id from command",
            "audit", "select id, written || action from audit");

    private final Appliance appliance;
    private final Map<String, String> rowsById = new HashMap<>();
    private final Set<String> saidToBeMissing = new HashSet<>();

    Restores(Appliance appliance) {
        this.appliance = appliance;
    }

    /** Takes a backup, lets something happen, kills the gateway, and starts it again from the backup. */
    void goBackOver(Executable meanwhile) throws Throwable {
        Backups backups = new Backups(appliance);
        Path backup = backups.take();
        meanwhile.execute();
        appliance.kill();
        assertNoIdIsUsedTwice();
        Map<String, String> arrivals = query(
                "select reporter || ' ' || strftime('%Y-%m-%dT%H:%M:%SZ', fix_time / 1000, 'unixepoch'), received from position");
        String printed = backups.restore(backup);
        Matcher period = MISSING.matcher(printed);
        assertThat(period.find()).as(printed).isTrue();
        long from = Instant.parse(period.group(1)).toEpochMilli();
        long to = Instant.parse(period.group(2)).plusSeconds(1).toEpochMilli();
        arrivals.forEach((position, received) -> {
            if (from <= Long.parseLong(received) && Long.parseLong(received) <= to) {
                saidToBeMissing.add(position);
            }
        });
        appliance.start();
    }

    /** Returns the positions that arrived within a period that a restore named, as {@link Traffic#key} writes them. */
    Set<String> saidToBeMissing() {
        return saidToBeMissing;
    }

    /** Holds the database against all that it has been before. Returns how many ids there have been. */
    int assertNoIdIsUsedTwice() throws SQLException {
        for (Map.Entry<String, String> table : ROWS.entrySet()) {
            query(table.getValue())
                    .forEach((id, row) -> assertThat(rowsById.computeIfAbsent(table.getKey() + " " + id, fresh -> row))
                            .as("%s %s", table.getKey(), id)
                            .isEqualTo(row));
        }
        return rowsById.size();
    }

    private Map<String, String> query(String sql) throws SQLException {
        Map<String, String> pairs = new HashMap<>();
        try (Connection database = appliance.database();
                Statement statement = database.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            while (rows.next()) {
                pairs.put(rows.getString(1), rows.getString(2));
            }
        }
        return pairs;
    }
}
