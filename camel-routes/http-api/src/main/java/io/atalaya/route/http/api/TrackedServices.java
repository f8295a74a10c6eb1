package io.atalaya.route.http.api;

import io.atalaya.http.spi.Gateway;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.util.tracker.ServiceTracker;

/** The services of the framework. */
final class TrackedServices implements Gateway, AutoCloseable {
    private final BundleContext context;
    private final Map<String, ServiceTracker<?, ?>> trackers = new ConcurrentHashMap<>();

    TrackedServices(BundleContext context) {
        this.context = context;
    }

    /** They are tracked by name, since a class would keep an updated bundle's former revision in memory. */
    @Override
    public <T> Stream<T> all(Class<T> type) {
        return trackers.computeIfAbsent(type.getName(), this::track).getTracked().values().stream()
                .filter(type::isInstance)
                .map(type::cast);
    }

    private ServiceTracker<?, ?> track(String type) {
        ServiceTracker<?, ?> tracker = new ServiceTracker<>(context, type, null);
        tracker.open();
        return tracker;
    }

    @Override
    public void close() {
        trackers.values().forEach(ServiceTracker::close);
    }
}
