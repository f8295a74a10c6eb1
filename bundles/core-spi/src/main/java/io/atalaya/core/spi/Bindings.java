package io.atalaya.core.spi;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.register.Binding;
import io.atalaya.store.Tables;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Changes what terminals are bound to, keeping the history. A refusal is a {@link RefusedException}. */
public interface Bindings {
    /** Makes these a terminal's current holdings, on the administrator's word. */
    void declare(Tables tables, Serial terminal, List<Holding> holdings);

    /** As {@link #declare(Tables, Serial, List)}, for a word that was given at a moment, and since which no frame of the terminal was judged. */
    void declare(Tables tables, Serial terminal, List<Holding> holdings, Instant given);

    /** As {@link #declare}, but the holdings of these kinds were already true at a moment in the past. */
    void correct(Tables tables, Serial terminal, List<Holding> holdings, Set<String> kinds, Instant since);

    /** Reserves an identifier that a command will load, and returns the state that its binding had, if any. */
    Optional<Binding.State> beginLoad(Tables tables, Serial terminal, Holding holding);

    /** Notes that a command will delete an identifier, and returns the state that its binding had. */
    Optional<Binding.State> beginDelete(Tables tables, Serial terminal, Holding holding);

    void finishLoad(Tables tables, Serial terminal, Holding holding);

    void finishDelete(Tables tables, Serial terminal, Holding holding);

    /** Undoes a beginning whose command surely had no effect. */
    void abandon(Tables tables, Serial terminal, Holding holding, Binding.@Nullable State prior);
}
