package io.atalaya.store;

import io.atalaya.api.Serial;
import org.osgi.annotation.versioning.ProviderType;

/** How far the register is from being settled, inside one transaction. See {@link RegisterWrites}. */
@ProviderType
public interface ImportState {
    /** Rises with each edit of the register, and as each import is stored. */
    long edition();

    /** Says whether an import is stored and not yet wholly applied. */
    boolean isPending();

    /** Says whether the import that is pending changes a terminal, whether or not its rows are applied yet. */
    boolean changes(Serial terminal);
}
