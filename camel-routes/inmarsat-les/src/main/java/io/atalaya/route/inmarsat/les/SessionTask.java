package io.atalaya.route.inmarsat.les;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What to do in one session with a station, once logged in. */
interface SessionTask<T> {
    T run(StationSession session) throws IOException;

    /** How a session ended: with the task's result, or with a failure. */
    record Result(@Nullable Object value, @Nullable Exception failure) {}
}
