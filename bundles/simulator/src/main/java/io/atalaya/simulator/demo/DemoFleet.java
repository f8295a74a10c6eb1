package io.atalaya.simulator.demo;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.config.Supervisor;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.api.health.Routes;
import io.atalaya.api.health.Tally;
import io.atalaya.api.register.Register;
import io.atalaya.api.register.Terminal;
import io.atalaya.simulator.Elb;
import io.atalaya.simulator.iridium.IridiumGateway;
import io.atalaya.simulator.iridium.IridiumTerminal;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;

/** Registers a made-up fleet and sails it, starting some hours ago so that there are tracks to look at. */
@Component(configurationPid = "atalaya.simulator", configurationPolicy = ConfigurationPolicy.REQUIRE, immediate = true)
public final class DemoFleet implements HealthCheck {
    private static final String LOOPBACK = "127.0.0.1";

    private final Register register;
    private final Routes routes;
    private final Clock clock;
    private final Supervisor<DemoSettings> supervisor;

    @Activate
    public DemoFleet(
            @Reference Register register,
            @Reference Routes routes,
            @Reference Clock clock,
            Map<String, Object> configuration) {
        this.register = register;
        this.routes = routes;
        this.clock = clock;
        supervisor = new Supervisor<>("simulator", DemoSettings::read, this::start);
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

    private AutoCloseable start(DemoSettings settings) throws IOException {
        List<DemoVessel> vessels = IntStream.rangeClosed(1, settings.vessels())
                .mapToObj(DemoVessel::new)
                .toList();
        Map<Serial, Terminal> registered =
                register.all().stream().collect(Collectors.toMap(Terminal::serial, terminal -> terminal));
        if (!vessels.isEmpty()
                && registered.keySet().stream().anyMatch(serial -> !DemoVessel.isMadeUp(serial))
                && !registered.containsKey(vessels.get(0).serial())) {
            throw new RefusedException(
                    "This register holds real terminals, and simulated positions must not join their evidence");
        }
        // Otherwise the port could be another gateway's, whose evidence would take in the made-up fleet.
        if (!vessels.isEmpty()
                && routes.list().stream().noneMatch(route -> route.from().endsWith(":" + settings.directIpPort()))) {
            throw new RefusedException("No link of this gateway listens on port " + settings.directIpPort());
        }
        Instant start = clock.instant().minus(settings.history()).truncatedTo(ChronoUnit.HOURS);
        List<IridiumTerminal> terminals = new ArrayList<>();
        for (DemoVessel vessel : vessels) {
            Terminal terminal = Objects.requireNonNullElseGet(
                    registered.get(vessel.serial()), () -> register.add(vessel.cells(LOOPBACK)));
            long cir = terminal.enrolment()
                    .find("cir")
                    .map(held -> Long.parseLong(held.value()))
                    .orElse(0L);
            Elb box = new Elb(
                    vessel.voyage(),
                    start.plus(Duration.ofMinutes(vessel.number() % 15)),
                    requireNonNullElse(terminal.interval(), 0));
            box.answerAfter(Duration.ofSeconds(1));
            terminals.add(new IridiumTerminal(vessel.imei(), cir, box));
        }
        IridiumGateway gateway = new IridiumGateway(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), settings.directIpPort()),
                settings.mtPort(),
                clock);
        terminals.forEach(gateway::provision);
        return gateway;
    }

    @Override
    public Health health() {
        return supervisor.health(new Tally(), settings -> "Sailing " + settings.vessels() + " made-up vessels.");
    }
}
