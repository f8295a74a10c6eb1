package io.atalaya.api.access;

import java.util.SortedMap;
import org.osgi.annotation.versioning.ProviderType;

/** The logins of the embedded broker, one for each consumer. Only the hashes of their passwords are stored. */
@ProviderType
public interface BusAccounts {
    /**
     * Returns the password, which cannot be read again.
     *
     * @param mayCommand whether it may request commands, beside subscribing
     */
    String create(String name, boolean mayCommand);

    /** Also closes its connections and drops its subscriptions. The settings' own login stays revoked until its password changes. */
    void revoke(String name);

    /** Tells for each name whether it may request commands. */
    SortedMap<String, Boolean> all();
}
