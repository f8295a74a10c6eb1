package io.atalaya.core;

import java.time.Duration;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stops the framework in order when the JVM is told to exit. Karaf does so for SIGTERM, but not for Ctrl-C. */
@Component
public final class OrderlyExit {
    private static final Logger LOG = LoggerFactory.getLogger(OrderlyExit.class);
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final Thread hook;

    @Activate
    public OrderlyExit(BundleContext context) {
        Framework framework = context.getBundle(Constants.SYSTEM_BUNDLE_ID).adapt(Framework.class);
        hook = new Thread(() -> stop(framework), "atalaya-exit");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    private static void stop(Framework framework) {
        try {
            framework.stop();
            framework.waitForStop(PATIENCE.toMillis());
        } catch (BundleException | InterruptedException e) {
            LOG.error("Could not stop in order", e);
        }
    }

    @Deactivate
    void deactivate() {
        if (!hook.isAlive()) {
            Runtime.getRuntime().removeShutdownHook(hook);
        }
    }
}
