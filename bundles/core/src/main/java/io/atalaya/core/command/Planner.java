package io.atalaya.core.command;

import io.atalaya.api.NotRunningException;
import io.atalaya.api.RefusedException;
import io.atalaya.api.command.Command;
import io.atalaya.api.command.CommandEncoder;
import io.atalaya.api.command.CommandLink;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.command.Plan;
import io.atalaya.api.command.Request;
import io.atalaya.api.health.GatewayClock;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.register.Terminal;
import io.atalaya.core.Plugins;
import io.atalaya.core.spi.Authorizer;
import io.atalaya.store.StoredCommand;
import io.atalaya.store.Tables;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Authorizes and encodes a command, with whichever bundles are running at that moment. */
record Planner(Plugins plugins, Links links, Clock clock) {
    CommandLog log(Tables tables) {
        Authorizer authorizer = plugins.authorizer()
                .orElseThrow(() -> new NotRunningException(Sentence.keyed("service.no-authorization")));
        return new CommandLog(tables, authorizer.bindings(), clock.instant());
    }

    Plan plan(Tables tables, Terminal terminal, Instruction instruction) {
        boolean mayDelete = terminal.status() == Terminal.Status.SUSPENDED && instruction instanceof Instruction.Delete;
        if (terminal.status() != Terminal.Status.ACTIVE && !mayDelete) {
            throw new RefusedException((terminal.status() == Terminal.Status.RETIRED
                            ? Sentence.keyed("command.retired")
                            : Sentence.keyed("frame.suspended"))
                    .with("terminal", terminal.serial()));
        }

        Map<String, Object> lastHeader = tables.positions()
                .newestLive(terminal.serial())
                .map(position -> tables.frames().summary(position.frame()).header())
                .orElse(Map.of());
        return encoder(terminal)
                .plan(instruction, plugins.models().applyTo(terminal), lastHeader, GatewayClock.carriersTime(clock));
    }

    /** Narrows a request that is made at {@code now} to what its terminal can do. */
    Request fit(Tables tables, Request request, Instant now) {
        Instruction fitted = encoder(tables.terminals().get(request.terminal()))
                .fit(request.instruction(), now.plus(request.delay()));
        return new Request(request.terminal(), fitted, request.by(), request.id(), request.delay(), request.lifetime());
    }

    private CommandEncoder encoder(Terminal terminal) {
        return plugins.encoder(terminal.carrier())
                .orElseThrow(() -> new NotRunningException(
                        Sentence.keyed("service.no-codec").with("carrier", terminal.carrier())));
    }

    Optional<CommandLink> link(Terminal terminal, Plan.Step step) {
        return links.first(link -> link.reaches(terminal.carrier(), step));
    }

    /** A link that an earlier release named after a UUID now has its file's name, and is known by being the only way to the terminal. */
    Optional<CommandLink> linkThatSent(Tables tables, Command command, StoredCommand.Step sent) {
        if (!String.valueOf(sent.link()).matches("\\w+\\.[0-9a-f-]{36}")) {
            return links.first(link -> link.name().equals(sent.link()));
        }
        Terminal terminal = tables.terminals().get(command.terminal());
        try {
            Plan.Step step =
                    plan(tables, terminal, command.instruction()).steps().get(sent.index());
            return links.only(link -> link.reaches(terminal.carrier(), step));
        } catch (RuntimeException | LinkageError e) {
            // The terminal's own answer, or the deadline, still ends the command.
            return Optional.empty();
        }
    }

    static Sentence noLink(Terminal terminal, Plan.Step step) {
        return Sentence.keyed("command.no-link")
                .with("carrier", terminal.carrier())
                .with(
                        "address",
                        new TreeMap<>(step.address())
                                .entrySet().stream()
                                        .map(part -> part.getKey() + " " + part.getValue())
                                        .collect(Collectors.joining(", ")));
    }
}
