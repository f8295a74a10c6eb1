package io.atalaya.api.register;

import java.nio.file.Path;
import org.osgi.annotation.versioning.ProviderType;

/** Takes terminals' cipher keys and inspection secrets in. Nothing gives them out again. */
@ProviderType
public interface Keys {
    /**
     * Loads a key file, all or nothing, and replays the frames that waited for it.
     *
     * @throws BadRowsException naming every bad row, and never a key
     */
    ImportResult importFile(Path file);
}
