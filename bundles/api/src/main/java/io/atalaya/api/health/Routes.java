package io.atalaya.api.health;

import java.time.Instant;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** Lists the Camel routes that are running. */
@ProviderType
public interface Routes {
    /**
     * One route.
     *
     * @param owner the link or bundle that started it
     * @param from its endpoint, without options, which may hold secrets
     */
    record Route(String id, String owner, String state, String from, Instant started, int inFlight) {}

    List<Route> list();

    /** Returns the signs of work of the routes that were started under a part's name. */
    List<Progress> progress(String owner);
}
