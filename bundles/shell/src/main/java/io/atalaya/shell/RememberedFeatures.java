package io.atalaya.shell;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.stream.Collectors.toSet;

import io.atalaya.api.config.StateFolder;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.karaf.features.DeploymentEvent;
import org.apache.karaf.features.DeploymentListener;
import org.apache.karaf.features.Feature;
import org.apache.karaf.features.FeaturesService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps in {@code var/features} the archive's features that {@code feature:install} has added. Karaf has them only in its cache,
 * which an upgrade empties; {@code bin/setenv} then adds the file's to the boot features.
 */
@Component(service = {})
public final class RememberedFeatures implements DeploymentListener {
    private static final Logger LOG = LoggerFactory.getLogger(RememberedFeatures.class);

    /** A made-up fleet must not come back by itself. */
    private static final String SIMULATOR = "atalaya-simulator";

    private final FeaturesService features;
    private Set<String> lastSeen = Set.of();

    @Activate
    public RememberedFeatures(@Reference FeaturesService features) {
        this.features = features;
        features.registerListener(this);
    }

    @Override
    public synchronized void deploymentEvent(DeploymentEvent event) {
        if (event == DeploymentEvent.DEPLOYMENT_FINISHED) {
            try {
                remember(added());
            } catch (Exception e) {
                LOG.error("Cannot write var/features, so an upgrade may lose an installed carrier", e);
            }
        }
    }

    /** A KAR's features are left out, since its file in {@code deploy/} brings them back. */
    private Set<String> added() throws Exception {
        Properties karaf = new Properties();
        try (Reader file =
                Files.newBufferedReader(Path.of(System.getProperty("karaf.etc"), "org.apache.karaf.features.cfg"))) {
            karaf.load(file);
        }
        List<String> boot = List.of(karaf.getProperty("featuresBoot", "").split("[\\s,()/]+"));
        return Stream.of(features.listRequiredFeatures())
                .filter(feature -> karaf.getProperty("featuresRepositories", "").contains(feature.getRepositoryUrl()))
                .map(Feature::getName)
                .filter(name -> name.startsWith("atalaya-") && !name.equals(SIMULATOR) && !boot.contains(name))
                .collect(toSet());
    }

    /** A name leaves the file only when its feature is seen to go. */
    private void remember(Set<String> added) throws IOException {
        Path folder = StateFolder.ofInstallation().folder("");
        Path file = folder.resolve("features");
        Set<String> written = Files.exists(file) ? Set.copyOf(Files.readAllLines(file)) : Set.of();
        Set<String> names = new TreeSet<>(written);
        names.removeAll(lastSeen);
        names.addAll(added);
        if (!names.equals(written)) {
            Files.move(
                    Files.write(Files.createTempFile(folder, "features", ".new"), names, WRITE, SYNC),
                    file,
                    ATOMIC_MOVE);
        }
        lastSeen = added;
    }

    @Deactivate
    void close() {
        features.unregisterListener(this);
    }
}
