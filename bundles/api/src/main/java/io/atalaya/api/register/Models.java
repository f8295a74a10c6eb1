package io.atalaya.api.register;

import io.atalaya.api.RefusedException;
import org.osgi.annotation.versioning.ProviderType;

/** The settings that {@code etc/atalaya.model-NNN.cfg} gives every terminal whose serial starts with NNN. */
@ProviderType
public interface Models {
    /**
     * Returns a terminal with its model's settings under its own, to be read and never saved.
     *
     * @throws RefusedException if its model's file has never been sound
     */
    Terminal applyTo(Terminal terminal);
}
