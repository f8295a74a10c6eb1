package io.atalaya.route.http.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.atalaya.http.spi.Handlers;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.util.tracker.BundleTracker;
import org.osgi.util.tracker.ServiceTracker;

/** Finds each installed bundle's piece of the OpenAPI document. It is a file, and so can be read while its bundle is stopped. */
final class InstalledOperations implements Operations, AutoCloseable {
    private static final String FILE = "OSGI-INF/openapi.yaml";

    private final Bundle own;
    private final Handlers core;
    private final BundleTracker<URL> pieces;
    private final ServiceTracker<Handlers, Handlers> handlers;
    private @Nullable OpenApi joined;
    private int joinedAt;

    InstalledOperations(BundleContext context, Metrics metrics, Supplier<HttpSettings> settings) {
        own = context.getBundle();
        core = new CoreHandlers(settings, metrics, () -> declared().text());
        pieces = new BundleTracker<>(context, ~Bundle.UNINSTALLED, null) {
            @Override
            public @Nullable URL addingBundle(Bundle bundle, @Nullable BundleEvent event) {
                return bundle.getEntry(FILE);
            }
        };
        handlers = new ServiceTracker<>(context, Handlers.class, null);
        pieces.open();
        handlers.open();
    }

    /** The pieces are read again after any change to a bundle that has one. */
    @Override
    public synchronized OpenApi declared() {
        int changes = pieces.getTrackingCount();
        if (joined == null || changes != joinedAt) {
            Map<String, String> texts = new LinkedHashMap<>();
            Stream.concat(Stream.of(own), pieces.getTracked().keySet().stream().sorted())
                    .distinct()
                    .forEach(bundle ->
                            read(bundle).ifPresent(text -> texts.putIfAbsent(bundle.getSymbolicName(), text)));
            joined = new OpenApi(texts);
            joinedAt = changes;
        }
        return joined;
    }

    /** Returns nothing if the bundle has just been updated or uninstalled, which is a change of its own. */
    private static Optional<String> read(Bundle bundle) {
        try {
            URL file = bundle.getEntry(FILE);
            if (file == null) {
                return Optional.empty();
            }
            try (InputStream in = file.openStream()) {
                return Optional.of(new String(in.readAllBytes(), UTF_8));
            }
        } catch (IOException | IllegalStateException e) {
            return Optional.empty();
        }
    }

    @Override
    public Stream<Handlers> handlersOf(String bundle) {
        return bundle.equals(own.getSymbolicName())
                ? Stream.of(core)
                : handlers.getTracked().entrySet().stream()
                        .filter(service -> Stream.ofNullable(service.getKey().getBundle())
                                .map(Bundle::getSymbolicName)
                                .anyMatch(bundle::equals))
                        .map(Map.Entry::getValue);
    }

    @Override
    public void close() {
        pieces.close();
        handlers.close();
    }
}
