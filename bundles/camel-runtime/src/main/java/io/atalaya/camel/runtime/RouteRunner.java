package io.atalaya.camel.runtime;

import io.atalaya.api.config.Supervisor;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.osgi.annotation.versioning.ProviderType;

/** Starts routes. Call it from a {@link Supervisor} to have settings applied live and failures retried. */
@ProviderType
public interface RouteRunner {
    /** The route property that says how long one round of a polling route may take, as a {@link java.time.Duration}'s text. */
    String LONGEST_ROUND = "atalaya.longestRound";

    /**
     * Starts routes in a new context, or throws and leaves nothing running.
     *
     * @param owner the part whose line in the status they count for
     */
    RunningRoutes start(String owner, RouteBuilder... routes) throws Exception;

    /** Routes that were started together. */
    interface RunningRoutes extends AutoCloseable {
        CamelContext context();

        /** Lets the exchanges under way finish, then stops. */
        @Override
        void close();
    }
}
