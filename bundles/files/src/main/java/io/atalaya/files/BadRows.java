package io.atalaya.files;

import io.atalaya.api.NotRunningException;
import io.atalaya.api.RefusedException;
import io.atalaya.api.register.BadRowsException;
import java.util.ArrayList;
import java.util.List;

/** Gathers what is wrong with a file's rows or features, to refuse it once for them all. */
public final class BadRows {
    private static final int MOST = 1000;

    private final List<String> faults = new ArrayList<>();

    public void attempt(String where, Runnable work) {
        try {
            work.run();
        } catch (NotRunningException e) {
            throw e;
        } catch (RefusedException e) {
            faults.add(where + ": " + e.getMessage());
            refuseIf(faults.size() == MOST, "The rest was not read.");
        }
    }

    /** {@code hint} is a sentence that may explain them, or empty. */
    public void refuseIfAny(String hint) {
        refuseIf(!faults.isEmpty(), hint);
    }

    private void refuseIf(boolean refused, String hint) {
        if (refused) {
            throw new BadRowsException(faults, hint);
        }
    }
}
