package io.atalaya.store;

import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import java.time.Instant;
import java.util.Comparator;
import java.util.stream.Stream;

/** What is done to a copy of the database, of any release, before the store opens it. */
public final class Restored {
    private Restored() {}

    /** Has the copy begin an {@link Epoch} when it is opened. The audit trail will name {@code source}. */
    public static void mark(Statements copy, String source, Instant now) {
        copy.update("create table if not exists restored (source text not null, marked bigint)");
        copy.update("delete from restored");
        copy.update("insert into restored values (?, ?)", source, now);
    }

    /** Returns the time of the last frame or audit entry, and no later than now. The copy lacks nothing that came before it. */
    public static Instant missingFrom(Statements copy, Instant now) {
        return Stream.of("received from frame", "written from audit")
                .flatMap(column ->
                        copy.first("select " + column + " order by id desc limit 1", ResultRow::time).stream())
                .max(Comparator.naturalOrder())
                .filter(now::isAfter)
                .orElse(now);
    }
}
