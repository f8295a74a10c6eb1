package io.atalaya.itests.karaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.Serial;
import io.atalaya.api.command.Command;
import io.atalaya.api.command.Commands;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.command.Request;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.api.register.Register;
import io.atalaya.itests.Ports;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javax.inject.Inject;
import org.junit.Before;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerSuite;
import org.ops4j.pax.exam.util.Filter;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.ConfigurationAdmin;

/** Tests that run inside one shared Karaf, against its real services. Each uses terminals of its own. */
@RunWith(PaxExam.class)
@ExamReactorStrategy(PerSuite.class)
public abstract class InKaraf {
    @Inject
    BundleContext context;

    @Inject
    ConfigurationAdmin configurations;

    @Inject
    @Filter(timeout = 60_000)
    Register register;

    @Inject
    @Filter(timeout = 60_000)
    Evidence evidence;

    @Inject
    @Filter(timeout = 60_000)
    Commands commands;

    @Configuration
    public static Option[] container() {
        return Container.options();
    }

    @Before
    public void awaitMainLink() {
        awaitUp("iridium-main");
    }

    final InetSocketAddress mainLink() {
        return Ports.loopback(Integer.getInteger(Container.DIRECT_IP_PORT));
    }

    /** Adds a link, and returns where it listens. */
    final InetSocketAddress link(String name, Map<String, ?> settings) throws IOException {
        int port = Ports.free();
        Map<String, Object> all = new HashMap<>(settings);
        all.put("port", port);
        configure("iridium", name, all);
        return Ports.loopback(port);
    }

    final void configure(String kind, String name, Map<String, Object> settings) throws IOException {
        configurations
                .getFactoryConfiguration("atalaya." + kind, name, "?")
                .update(FrameworkUtil.asDictionary(settings));
        awaitUp(kind + "-" + name);
    }

    /** Requests a command, and requires that it ends done. */
    final Command carryOut(Serial terminal, Instruction instruction) {
        long id = commands.request(new Request(terminal, instruction, "tester")).id();
        Command ended = await().atMost(Duration.ofMinutes(1))
                .until(
                        () -> commands.find(id).orElseThrow(),
                        command -> !command.state().isOpen());
        assertThat(ended.state()).as(ended.fields().toString()).isEqualTo(Command.State.DONE);
        return ended;
    }

    final Optional<Health> health(String part) throws InvalidSyntaxException {
        return context.getServiceReferences(HealthCheck.class, null).stream()
                .map(check -> context.getService(check).health())
                .filter(health -> health.name().equals(part))
                .findFirst();
    }

    private void awaitUp(String part) {
        await().atMost(Duration.ofMinutes(1))
                .until(() -> health(part)
                        .filter(health -> health.state() == Health.State.UP)
                        .isPresent());
    }
}
