package io.atalaya.api.health;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** The health of the whole gateway. */
@ProviderType
public interface Status {
    /** Returns every part by name. One that is configured but whose bundle is stopped shows as down. */
    List<Health> parts();

    /** Tells whether frames can be stored and published. A link that is down does not count against it. */
    boolean isWorking();
}
