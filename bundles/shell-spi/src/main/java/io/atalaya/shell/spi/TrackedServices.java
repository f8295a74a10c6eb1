package io.atalaya.shell.spi;

import io.atalaya.api.NotRunningException;
import io.atalaya.api.RefusedException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.util.tracker.ServiceTracker;

/** The services of the framework, for the length of one command. */
final class TrackedServices implements Services, AutoCloseable {
    /** Long enough for a bundle to be updated, or the store to open. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Map<Class<?>, ServiceTracker<?, ?>> trackers = new HashMap<>();

    @Override
    public <T> T get(Class<T> type) {
        try {
            Object service = tracker(type).waitForService(PATIENCE.toMillis());
            // A command of a bundle that has just been updated may have the former class.
            if (type.isInstance(service)) {
                return type.cast(service);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        String advice = Stream.of(context().getBundles())
                .filter(bundle -> bundle.getState() < Bundle.STARTING)
                .map(bundle -> String.valueOf(bundle.getSymbolicName()))
                .filter(name -> name.startsWith("io.atalaya."))
                .reduce((first, second) -> first + " " + second)
                .map(stopped -> "try bundle:start " + stopped)
                .orElse("see vms:status");
        throw new RefusedException("The %s service is not running; %s.".formatted(type.getSimpleName(), advice));
    }

    @Override
    public <T> List<T> all(Class<T> type) {
        return tracker(type).getTracked().values().stream()
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    private ServiceTracker<?, ?> tracker(Class<?> type) {
        return trackers.computeIfAbsent(type, key -> {
            ServiceTracker<?, ?> tracker = new ServiceTracker<>(context(), type, null);
            tracker.open();
            return tracker;
        });
    }

    private static BundleContext context() {
        BundleContext context = FrameworkUtil.getBundle(Services.class).getBundleContext();
        if (context == null) {
            throw new NotRunningException("The bundle io.atalaya.shell.spi");
        }
        return context;
    }

    @Override
    public void close() {
        trackers.values().forEach(ServiceTracker::close);
    }
}
