package io.atalaya.core;

import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.config.Settings;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.api.health.Status;
import io.atalaya.api.health.Tally;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Gathers the health checks. It needs no other part, so it answers when they are down. */
@Component
public final class StatusBoard implements Status {
    private static final List<String> ESSENTIAL = List.of("store", "bus");

    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final ConfigurationAdmin configurations;
    private final Map<HealthCheck, TimedHealthCheck> checks = new ConcurrentHashMap<>();
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> new Thread(task, "atalaya-status"));

    @Activate
    public StatusBoard(@Reference ConfigurationAdmin configurations) {
        this.configurations = configurations;
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addCheck(HealthCheck check) {
        checks.put(check, new TimedHealthCheck(check, threads));
    }

    void removeCheck(HealthCheck check) {
        checks.remove(check);
    }

    @Override
    public List<Health> parts() {
        Map<String, Health> parts = new TreeMap<>();
        Stream.concat(ESSENTIAL.stream(), configuredLinks())
                .forEach(
                        name -> parts.put(
                                name,
                                new Tally()
                                        .health(
                                                name,
                                                Health.State.DOWN,
                                                "Not running: its bundle is stopped, or waits for the store or for another bundle.")));
        checks.values().stream().map(check -> check.ask(PATIENCE)).toList().stream()
                .map(CompletableFuture::join)
                .forEach(health -> parts.put(health.name(), health));
        return List.copyOf(parts.values());
    }

    @Override
    public boolean isWorking() {
        return parts().stream().noneMatch(part -> ESSENTIAL.contains(part.name()) && part.state() == Health.State.DOWN);
    }

    private Stream<String> configuredLinks() {
        try {
            Configuration[] links = configurations.listConfigurations("(service.factoryPid=atalaya.*)");
            return Stream.ofNullable(links).flatMap(Arrays::stream).map(link -> Settings.nameOf(link.getPid()));
        } catch (IOException | InvalidSyntaxException e) {
            throw new RefusedException("Cannot list the configurations: " + Failures.describe(e), e);
        }
    }

    @Deactivate
    void close() {
        threads.shutdown();
    }
}
