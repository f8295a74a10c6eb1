package io.atalaya.route.http.api;

import io.atalaya.api.NotRunningException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.util.tracker.ServiceTracker;

/** The gateway's services as they are at each call, so that the server stays up while they come and go. */
final class Gateway implements AutoCloseable {
    private final BundleContext context;
    private final Map<Class<?>, ServiceTracker<?, ?>> trackers = new ConcurrentHashMap<>();

    Gateway(BundleContext context) {
        this.context = context;
    }

    <T> T get(Class<T> type) {
        return all(type)
                .findFirst()
                .orElseThrow(() -> new NotRunningException("The " + type.getSimpleName() + " service"));
    }

    <T> Stream<T> all(Class<T> type) {
        return trackers.computeIfAbsent(type, this::track).getTracked().values().stream()
                .map(type::cast);
    }

    private ServiceTracker<?, ?> track(Class<?> type) {
        ServiceTracker<?, ?> tracker = new ServiceTracker<>(context, type, null);
        tracker.open();
        return tracker;
    }

    @Override
    public void close() {
        trackers.values().forEach(ServiceTracker::close);
    }
}
