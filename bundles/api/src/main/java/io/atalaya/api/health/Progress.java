package io.atalaya.api.health;

import org.osgi.annotation.versioning.ConsumerType;

/** A sign that a part works. The status holds it against what the part says of itself. */
@ConsumerType
public interface Progress {
    /** Returns the part's line, made worse if the sign does not bear it out. It must answer at once. */
    Health judge(Health claimed);
}
