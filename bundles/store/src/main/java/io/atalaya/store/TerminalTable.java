package io.atalaya.store;

import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.register.Terminal;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** The register's terminals. */
@ProviderType
public interface TerminalTable {
    Optional<Terminal> find(Serial serial);

    Terminal get(Serial serial);

    List<Serial> aboard(String cfr);

    /** Returns the terminals that are on a vessel or have ever been. */
    List<Terminal> everAboard(String cfr);

    /** Returns the CFR of each vessel that a terminal has ever left. */
    Set<String> formerVessels();

    /** Returns each terminal that has ever been bound to an identifier. */
    List<Terminal> everBoundTo(Identifier identifier);

    TerminalActivity activity(Serial terminal);

    List<Terminal> all();

    /** Returns the first {@code limit} terminals whose serials follow this one. */
    List<Terminal> after(String serial, int limit);

    /** Returns the first {@code limit} that were registered after this one, or else from the start. */
    List<Terminal> registeredAfter(@Nullable Serial serial, int limit);

    /** Returns those that were registered last, in the order of registration. */
    List<Terminal> latest(int limit);

    long count();

    /** Renames the vessel on each terminal that is aboard it. */
    void nameVessel(String cfr, @Nullable String name);

    /** Adds or updates a terminal, apart from its bindings, and records its history. */
    void save(Terminal terminal, Dating dating);

    /** Saves a change that holds from now, by the machine's clock. */
    default void save(Terminal terminal) {
        save(terminal, Dating.at(Instant.now()));
    }
}
