package io.atalaya.store.internal.table;

import io.atalaya.api.Serial;
import io.atalaya.api.evidence.Correction;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A correction with what it takes to find its positions again: those of {@code reporter} that were then on the former track, in its
 * period, up to the row {@code lastPosition}. For a withdrawal it is that row alone.
 */
record CorrectionRow(Correction correction, String reporter, long lastPosition) {
    static final String AUDIT_ACTION = "correction";

    private static final String NAMES =
            "reporter, kind, entered, actor, reason, first_time, last_time, former_track, track, withdrawn, positions, last_position";

    static final String SELECT = "select id, " + NAMES + " from correction";

    /** Returns the row with its id. */
    CorrectionRow insert(Statements statements) {
        long id = statements.insert(
                "insert into correction (" + NAMES + ") values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                reporter,
                correction.kind(),
                correction.entered(),
                correction.actor(),
                correction.reason(),
                correction.from(),
                correction.to(),
                correction.formerTrack(),
                correction.track(),
                Objects.toString(correction.position(), null),
                correction.positions(),
                lastPosition);
        return statements
                .first(SELECT + " where id = ?", CorrectionRow::read, id)
                .orElseThrow();
    }

    static CorrectionRow read(ResultRow row) throws SQLException {
        long id = row.number();
        String reporter = row.text();
        return new CorrectionRow(
                new Correction(
                        id,
                        row.word(Correction.Kind.class),
                        row.time(),
                        row.text(),
                        row.optionalText(),
                        Serial.isValid(reporter) ? new Serial(reporter) : null,
                        row.time(),
                        row.time(),
                        row.text(),
                        row.optionalText(),
                        Optional.ofNullable(row.optionalText())
                                .map(UUID::fromString)
                                .orElse(null),
                        row.number()),
                reporter,
                row.number());
    }

    /** Returns what its entry in the audit trail holds, whose subject is the reporter. Stored entries depend on these names. */
    Map<String, Object> audited() {
        Map<String, @Nullable Object> fields = correction.fields();
        Map<String, Object> audited = new HashMap<>(Map.of("lastPosition", lastPosition));
        for (String name : List.of(
                "id",
                "kind",
                "entered",
                "actor",
                "reason",
                "from",
                "to",
                "formerTrack",
                "track",
                "position",
                "positions")) {
            Optional.ofNullable(fields.get(name)).ifPresent(value -> audited.put(name, value));
        }
        return audited;
    }
}
