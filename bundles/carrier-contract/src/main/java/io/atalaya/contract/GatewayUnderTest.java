package io.atalaya.contract;

import io.atalaya.api.health.Health;
import java.time.Duration;
import java.util.List;

/** Where the parts of a {@link PartContract} run. {@link LoneLink} needs no Karaf. */
public interface GatewayUnderTest {
    /** Returns the lines of the status. */
    List<Health> status() throws Exception;

    void stop(String bundle) throws Exception;

    void start(String bundle) throws Exception;

    /** Puts its date so far ahead of the true one, and returns once that shows. */
    void setClock(Duration ahead) throws Exception;
}
