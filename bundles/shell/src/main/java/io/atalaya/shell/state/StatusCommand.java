package io.atalaya.shell.state;

import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.config.Settings;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.api.health.Tally;
import io.atalaya.shell.Listing;
import io.atalaya.shell.Services;
import java.io.IOException;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

@Service
@Command(
        scope = "vms",
        name = "status",
        description = "Shows the state of each link, the store and the bus. Counts run from each part's start.")
public final class StatusCommand extends Listing {
    private static final List<String> ESSENTIAL = List.of("store", "bus");

    @Override
    protected void run(Services services, PrintStream out) {
        Map<String, Health> parts = new TreeMap<>();
        Stream.concat(ESSENTIAL.stream(), configuredLinks(services))
                .forEach(name -> parts.put(
                        name,
                        new Tally()
                                .health(
                                        name,
                                        Health.State.DOWN,
                                        "Not running: its bundle is stopped, or waits for the store.")));
        services.all(HealthCheck.class).stream()
                .map(StatusCommand::ask)
                .forEach(health -> parts.put(health.name(), health));
        print(
                out,
                List.of("name", "state", "lastTraffic", "counts", "reason"),
                parts.values().stream().map(Health::fields),
                "");
    }

    /** A link whose bundle is down cannot report itself, but its configuration is still there. */
    private static Stream<String> configuredLinks(Services services) {
        try {
            Configuration[] links =
                    services.get(ConfigurationAdmin.class).listConfigurations("(service.factoryPid=atalaya.*)");
            return Stream.ofNullable(links).flatMap(Arrays::stream).map(link -> Settings.nameOf(link.getPid()));
        } catch (IOException | InvalidSyntaxException e) {
            throw new RefusedException("Cannot list the configurations: " + Failures.describe(e), e);
        }
    }

    private static Health ask(HealthCheck check) {
        try {
            return check.health();
        } catch (RuntimeException e) {
            return new Tally().health(check.getClass().getSimpleName(), Health.State.DOWN, Failures.describe(e));
        }
    }
}
