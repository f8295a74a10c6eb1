package io.atalaya.queue.adoption;

import io.atalaya.api.Words;
import io.atalaya.store.Tables;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A recipient or a notifier that an earlier release ran as {@code KIND.UUID}, and the part that takes over from it. */
record UuidPart(String name, State state, @Nullable String heir) {
    enum State {
        STRANDED,
        /** Its heir is known, and has yet to act. */
        ASSIGNED,
        /** Its queue is the heir's. Its older records and its subscription may not be yet. */
        ADOPTED,
        FINISHED,
        GIVEN_UP
    }

    static List<UuidPart> all(Tables tables) {
        return tables.sql()
                .list(
                        "select name, state, heir from uuid_part order by name",
                        row -> new UuidPart(row.text(), row.word(State.class), row.optionalText()));
    }

    static List<UuidPart> unsettled(Tables tables) {
        return all(tables).stream()
                .filter(part -> part.state != State.FINISHED && part.state != State.GIVEN_UP)
                .toList();
    }

    /** Returns the kind of a part that is named after a UUID or after its file. */
    static String kindOf(String part) {
        return part.split("[.-]", 2)[0];
    }

    boolean isOfTheKindOf(String part) {
        return kindOf(name).equals(kindOf(part));
    }

    void become(Tables tables, State next, @Nullable String nextHeir) {
        tables.sql().update("update uuid_part set state = ?, heir = ? where name = ?", next, nextHeir, name);
        tables.audit().record("adoption", name, fields(), new UuidPart(name, next, nextHeir).fields());
    }

    private Map<String, String> fields() {
        return heir == null ? Map.of("state", Words.of(state)) : Map.of("state", Words.of(state), "heir", heir);
    }

    /** Counts its messages or letters that wait, and its positions that are set aside. */
    long waiting(Tables tables) {
        return tables.sql()
                .number(
                        "select (select count(*) from delivery where queue like ?) + (select count(*) from set_aside where part = ?)",
                        "%/" + name,
                        name);
    }
}
