package io.atalaya.settings;

import io.atalaya.api.health.HealthCheck;
import io.atalaya.api.health.RepeatedError;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.osgi.annotation.bundle.Header;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ConfigurationPlugin;

/** Starts before any part does, so that none is ever given Karaf's reading of its file. */
@Header(name = Constants.BUNDLE_ACTIVATOR, value = "${@class}")
public final class Activator implements BundleActivator {
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "atalaya-settings"));
    private final RepeatedError error = new RepeatedError(Activator.class);

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The task ends with the thread.
    public void start(BundleContext context) throws IOException {
        SettingsFolder folder = new SettingsFolder(
                Path.of(context.getProperty("karaf.etc")),
                context.getService(context.getServiceReference(ConfigurationAdmin.class)),
                SettingsFile::variable);
        folder.dropDeleted();
        context.registerService(
                new String[] {ConfigurationPlugin.class.getName(), HealthCheck.class.getName()},
                folder,
                FrameworkUtil.asDictionary(Map.of("config.plugin.id", "atalaya", ConfigurationPlugin.CM_RANKING, 0)));
        thread.scheduleWithFixedDelay(
                () -> {
                    try {
                        folder.deliverUnseenEdits();
                        error.ended();
                    } catch (IOException | RuntimeException e) {
                        error.failed("Cannot look for changes of the settings", e);
                    }
                },
                2,
                2,
                TimeUnit.SECONDS);
    }

    @Override
    public void stop(BundleContext context) {
        thread.shutdownNow();
    }
}
