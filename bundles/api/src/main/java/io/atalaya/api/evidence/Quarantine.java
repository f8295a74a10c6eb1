package io.atalaya.api.evidence;

import io.atalaya.api.RefusedException;
import io.atalaya.api.carrier.Receipt;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** Gives refused frames another hearing. */
@ProviderType
public interface Quarantine {
    /**
     * Judges quarantined frames again, in the order given, each by the bindings in force when it was sent.
     *
     * @throws RefusedException before anything is replayed, if a frame does not exist
     */
    List<Receipt> replay(List<Long> frames);
}
