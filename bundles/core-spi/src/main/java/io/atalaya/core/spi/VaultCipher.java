package io.atalaya.core.spi;

import io.atalaya.api.Bytes;
import java.util.Optional;

/** Encrypts with the vault's master key what another bundle keeps in its own tables. */
public interface VaultCipher {
    /** The result opens only under the same name. If there is no master key, one is made. */
    Bytes seal(String name, Bytes value);

    /** Returns empty if the master key is missing, or is another. */
    Optional<Bytes> unseal(String name, Bytes sealed);

    /** Returns a keyed hash, which is the same on nodes with the same master key and tells nothing of the text. It is empty with no key. */
    Optional<String> fingerprint(String text);
}
