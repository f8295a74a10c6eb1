package io.atalaya.api.serial;

import io.atalaya.api.Bytes;
import io.atalaya.api.RefusedException;
import io.atalaya.api.register.Terminal;
import java.util.function.UnaryOperator;
import org.osgi.annotation.versioning.ProviderType;

/** Challenge-response authentication. Proves to a terminal that we may read its memory (order 3.2.7, 3.3.7), while its secret stays in the vault. */
@ProviderType
public interface Identification {
    /**
     * Returns what answers a terminal's challenges.
     *
     * @throws RefusedException if the vault holds nothing to answer with
     */
    UnaryOperator<Bytes> answererFor(Terminal terminal);

    /** Answers one challenge, and records that in the audit trail. */
    Bytes answer(Terminal terminal, Bytes challenge);
}
