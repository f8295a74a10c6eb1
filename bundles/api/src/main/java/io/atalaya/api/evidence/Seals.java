package io.atalaya.api.evidence;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** Integrity hashes. Digests of the stored frames and positions, chained into the audit trail. */
@ProviderType
public interface Seals {

    /**
     * What a check found.
     *
     * @param faults a sentence for each span in which a row was changed, added or removed
     * @param unsealed frames and positions stored since the last seal
     */
    record Check(List<String> faults, long seals, long frames, long positions, long unsealed) {}

    /** Seals what has been stored since the last seal, and returns how many rows that was. */
    long seal();

    /** Holds every frame and position against its seal. It trusts the trail, so verify that first. */
    Check check();
}
