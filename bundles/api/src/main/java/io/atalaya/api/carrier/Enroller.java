package io.atalaya.api.carrier;

import io.atalaya.api.RefusedException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Registration validator. Says what the register keeps for one carrier's terminals. Register it as an OSGi service beside the {@link Codec};
 * a carrier with no terminals of ours needs none. Like a codec it is pure, and called from several threads.
 */
public interface Enroller {
    String carrier();

    /** Returns the columns of the terminal file that this carrier reads, in lower case. */
    List<String> columns();

    /**
     * Applies one row of the terminal file, or one edit, to a terminal. The gateway works out what changed, keeps the
     * history, and refuses an identifier that another terminal holds.
     *
     * @param current {@link Enrolment#NONE} for a new terminal
     * @param cells by column; one that is absent stays as it is, and one that is empty is cleared
     * @throws RefusedException naming the column, if a value is bad or the result would be incomplete
     */
    Enrolment enrol(Enrolment current, Map<String, String> cells);

    /** Returns the rows from which {@link #enrol} would make this again. One will do where each kind is a column. */
    default List<Map<String, String>> rows(Enrolment enrolment) {
        Map<String, String> row = new HashMap<>(enrolment.settings());
        enrolment
                .holdings()
                .forEach(held ->
                        row.put(held.identifier().kind(), held.identifier().value()));
        return List.of(row);
    }
}
