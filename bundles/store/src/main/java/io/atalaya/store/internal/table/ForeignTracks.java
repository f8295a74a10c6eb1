package io.atalaya.store.internal.table;

import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import java.util.List;
import java.util.function.Predicate;

/** Finds foreign vessels, which are in no register, by what their positions say of them. */
record ForeignTracks(Statements statements) {
    /** Steps from name to name in the index, so that it reads one entry for each however many positions there are. */
    private static final String NAMES = """
            with recursive names (name) as (
                select min(vessel) from position where vessel is not null
                union all
                select (select min(vessel) from position where vessel > name) from names where name is not null)
            select name from names where name is not null""";

    List<String> withCallSign(String callSign) {
        return having("ircs", callSign);
    }

    List<String> named(Predicate<String> name) {
        return statements.list(NAMES, ResultRow::text).stream()
                .filter(name)
                .flatMap(found -> having("vessel", found).stream())
                .distinct()
                .toList();
    }

    private List<String> having(String column, String value) {
        return statements.list(
                "select distinct %s from %s where %s = ?"
                        .formatted(PositionQueries.CORRECTED_TRACK, PositionQueries.POSITIONS, column),
                ResultRow::text,
                value);
    }
}
