package io.atalaya.api.register;

import java.nio.file.Path;
import org.osgi.annotation.versioning.ProviderType;

/** Takes terminals' cipher keys and inspection secrets in. Nothing gives them out again. */
@ProviderType
public interface Keys {
    /**
     * Loads a key file, all or nothing, and replays the frames that waited for it. A serial need not be registered yet.
     *
     * @throws BadRowsException naming every bad row, and never a key. A row is bad if the vault holds another value for its serial
     */
    ImportResult importFile(Path file);

    /** As {@link #importFile(Path)}, but with {@code replace} a row's value takes the place of one that the vault holds. */
    ImportResult importFile(Path file, boolean replace);
}
