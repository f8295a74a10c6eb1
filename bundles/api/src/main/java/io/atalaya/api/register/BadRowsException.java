package io.atalaya.api.register;

import io.atalaya.api.RefusedException;
import java.util.List;

/** A file that was not loaded at all, because of some of its rows. */
public final class BadRowsException extends RefusedException {
    private static final long serialVersionUID = 1L;

    private final List<String> rows;

    public BadRowsException(List<String> rows) {
        this(rows, "");
    }

    /** {@code hint} is a sentence that may explain them, or empty. */
    public BadRowsException(List<String> rows, String hint) {
        super(("Nothing was done: " + (rows.size() == 1 ? "1 row is" : rows.size() + " rows are") + " bad. " + hint)
                .strip());
        this.rows = List.copyOf(rows);
    }

    /** Returns a sentence for each bad row, with its number. */
    public List<String> rows() {
        return rows;
    }
}
