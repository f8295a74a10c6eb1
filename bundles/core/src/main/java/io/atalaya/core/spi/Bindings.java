package io.atalaya.core.spi;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Holding;
import io.atalaya.store.Tables;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Changes what terminals are bound to, keeping the history. A refusal is a {@link RefusedException}. */
public interface Bindings {
    /**
     * Makes these a terminal's current holdings, on the administrator's word.
     *
     * @param since when the changes take effect; null for now
     */
    void declare(Tables tables, Serial terminal, List<Holding> holdings, @Nullable Instant since);
}
