package io.atalaya.shell;

import io.atalaya.api.RefusedException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.util.tracker.ServiceTracker;

/**
 * Finds services at the moment of use. Were they injected, Karaf would withdraw every command, {@code vms:status} too,
 * as soon as one was missing.
 */
public final class Services implements AutoCloseable {
    /** Long enough for a bundle to be updated, or the store to open. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final BundleContext context =
            FrameworkUtil.getBundle(Services.class).getBundleContext();
    private final Map<Class<?>, ServiceTracker<?, ?>> trackers = new HashMap<>();

    public <T> T get(Class<T> type) {
        try {
            Object service = tracker(type).waitForService(PATIENCE.toMillis());
            if (service != null) {
                return type.cast(service);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new RefusedException("The " + type.getSimpleName() + " service is not running; see vms:status.");
    }

    public <T> List<T> all(Class<T> type) {
        return tracker(type).getTracked().values().stream().map(type::cast).toList();
    }

    private ServiceTracker<?, ?> tracker(Class<?> type) {
        return trackers.computeIfAbsent(type, key -> {
            ServiceTracker<?, ?> tracker = new ServiceTracker<>(context, type, null);
            tracker.open();
            return tracker;
        });
    }

    @Override
    public void close() {
        trackers.values().forEach(ServiceTracker::close);
    }
}
