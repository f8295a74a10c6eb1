package io.atalaya.core.spi;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Holding;
import io.atalaya.store.Tables;
import java.time.Instant;
import java.util.List;
import java.util.Set;

/** Changes what terminals are bound to, keeping the history. A refusal is a {@link RefusedException}. */
public interface Bindings {
    /**
     * Makes these a terminal's current holdings, on the administrator's word.
     *
     * */
    void declare(Tables tables, Serial terminal, List<Holding> holdings);

    /** As {@link #declare}, but the holdings of these kinds were already true at a moment in the past. */
    void correct(Tables tables, Serial terminal, List<Holding> holdings, Set<String> kinds, Instant since);
}
