package io.atalaya.store;

import io.atalaya.api.RefusedException;
import io.atalaya.api.config.Settings;
import io.atalaya.api.config.StateFolder;
import io.atalaya.api.config.Supervisor;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.api.health.Tally;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;

/** Offers the {@link Store} for as long as the database is open, and says why when it is not. */
@Component(configurationPid = "atalaya.store", configurationPolicy = ConfigurationPolicy.REQUIRE, immediate = true)
@Capability(
        namespace = "osgi.service",
        attribute = "objectClass:List<String>=\"io.atalaya.store.Store\"",
        effective = "active")
public final class StoreService implements HealthCheck {
    private final BundleContext context;
    private final Tally tally = new Tally("commits");
    private final Supervisor<String> supervisor;
    private volatile @Nullable JpaStore open;

    @Activate
    public StoreService(BundleContext context, Map<String, Object> configuration) {
        this.context = context;
        supervisor = new Supervisor<>("store", StoreService::url, this::start);
        supervisor.configure(configuration);
    }

    @Modified
    void modified(Map<String, Object> configuration) {
        supervisor.configure(configuration);
    }

    @Deactivate
    void deactivate() {
        supervisor.close();
    }

    private static String url(Settings settings) {
        String url = settings.text("url", "");
        if (!url.isEmpty() && !url.startsWith("jdbc:sqlite:/")) {
            throw new RefusedException("url must be empty, or jdbc:sqlite: and the absolute path of a file.");
        }
        return url;
    }

    private AutoCloseable start(String url) throws IOException {
        JpaStore store = new JpaStore(
                url.isEmpty()
                        ? "jdbc:sqlite:"
                                + StateFolder.ofInstallation().folder("store").resolve("atalaya.db")
                        : url,
                tally);
        open = store;
        ServiceRegistration<Store> offer = context.registerService(Store.class, store, null);
        return () -> {
            // Withdrawn first, so that links finish their connections while they can still store them.
            offer.unregister();
            open = null;
            store.close();
        };
    }

    @Override
    public Health health() {
        Health health = supervisor.health(tally, url -> "SQLite, synced on every commit.");
        return Optional.ofNullable(open)
                .flatMap(JpaStore::failure)
                .map(failure -> health.with(Health.State.DOWN, failure))
                .orElse(health);
    }
}
