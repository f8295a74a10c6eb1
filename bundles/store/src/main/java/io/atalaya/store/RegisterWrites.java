package io.atalaya.store;

import io.atalaya.api.NotRunningException;
import io.atalaya.api.health.Progress;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Changes to the register that must not overlap an import.
 *
 * <p>An import is too large for one transaction, behind which every frame would wait. So it is checked whole, away from the
 * writer; its rows are then stored in one short transaction, from which on it counts as done; and they are applied a few at a
 * time, also after a restart. It takes effect at the moment when it was stored, and until it is applied no frame of a terminal that it changes is
 * judged; see {@link ImportState#changes}.
 */
public interface RegisterWrites {
    /** The key under which a row gives the serial of a terminal that it changes. */
    String CHANGES = "#changes";

    /** Applies one row of an import, which was found sound. It throws a {@link NotRunningException} to be tried again later. */
    interface RowWriter {
        void apply(Tables tables, Map<String, String> row, Instant stored);
    }

    /** Checks a whole import, hands on the rows to apply, and throws if any is bad. It may be run again. */
    interface Check<T> {
        T run(Consumer<Map<String, String>> rows);
    }

    /**
     * Says how the rows of one kind of import are applied.
     *
     * @return what withdraws it
     */
    Runnable applyWith(String kind, RowWriter writer);

    /** Imports all of a check's rows, or none, and returns its result once they are applied. */
    <T> T load(String kind, InstantSource clock, Check<T> check);

    /** Runs work on a private copy of the terminals, bindings and vessels, with no frames and an empty {@code import_cells}, and drops the copy. */
    <T> T dryRun(Function<Tables, T> work);

    /** As {@link Store#write}, once no import is under way. */
    <T> T edit(Function<Tables, T> work);

    /** Returns once no import is half applied, so that a reader sees all of it or none. */
    void finishImports();

    /** Tells of an import that is stored and cannot be applied. */
    Progress progress();
}
