package io.atalaya.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.Bytes;
import io.atalaya.api.Serial;
import io.atalaya.api.command.Command;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.command.Request;
import io.atalaya.camel.runtime.CamelRuntime;
import io.atalaya.codec.iridium.IridiumCommands;
import io.atalaya.core.command.CommandService;
import io.atalaya.core.command.Links;
import io.atalaya.simulator.Elb;
import io.atalaya.simulator.iridium.IridiumTerminal;
import io.atalaya.simulator.iridium.MoSession;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.simulator.sea.Harbour;
import io.atalaya.simulator.sea.Voyage;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;

/** Adds the command service, a scripted link and the sample terminal, simulated. */
public abstract class WiredCommands extends WiredCore {
    protected final Links links = new Links();
    protected final ScriptedLink link = new ScriptedLink();
    protected final Elb box = new Elb(new Voyage(Harbour.VIGO, 1), clock.instant(), 0);

    protected IridiumTerminal terminal = new IridiumTerminal(Samples.IMEI, Samples.CIR, box);
    protected CommandService commands;

    @BeforeEach
    protected final void wireCommands() {
        plugins.addEncoder(new IridiumCommands());
        links.addLink(link);
        registerSample();
    }

    @Override
    protected final void start() {
        super.start();
        commands = new CommandService(new CamelRuntime(), store, plugins, links, gatewayClock, Map.of());
    }

    @Override
    protected final void stop() {
        commands.close();
        super.stop();
    }

    protected final long request(Instruction instruction) {
        return commands.request(new Request(Samples.SERIAL, instruction, "tester"))
                .id();
    }

    /** Requests a command, and waits until the carrier has it. */
    protected final long send(Instruction instruction) {
        return awaitState(request(instruction), Command.State.SENT).id();
    }

    protected final Command command(long id) {
        return commands.find(id).orElseThrow();
    }

    protected final Command awaitState(long id, Command.State state) {
        await().pollInterval(Duration.ofMillis(20))
                .untilAsserted(() ->
                        assertThat(command(id).state()).as(command(id).detail()).isEqualTo(state));
        return command(id);
    }

    /** Hands the terminal the last message sent, and returns its sessions without delivering them. */
    protected final List<Bytes> sessions() {
        return terminal
                .receive(
                        ScriptedLink.messageNumber(link.last().command()),
                        link.last().step().payload(),
                        clock.instant())
                .stream()
                .map(MoSession::toBytes)
                .toList();
    }

    protected final void obey() {
        sessions().forEach(this::receive);
    }

    /** Lets the dispatcher look at every command once more, by having it serve another terminal's. */
    protected final void awaitDispatcherRound() {
        Serial other = new Serial("019%06d".formatted(register.all().size()));
        register.add(Samples.cells(other, "300234" + other, Long.parseLong(other.digits())));
        long probe = commands.request(new Request(other, new Instruction.Poll(false), "tester"))
                .id();
        awaitState(probe, Command.State.SENT);
        link.sent.removeIf(message -> message.command() == probe);
    }
}
