package io.atalaya.core.command;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Words;
import io.atalaya.api.access.Actor;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.command.Command;
import io.atalaya.api.command.CommandLink;
import io.atalaya.api.command.Commands;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.command.Plan;
import io.atalaya.api.command.Request;
import io.atalaya.api.config.Settings;
import io.atalaya.api.config.Supervisor;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.Slice;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.api.health.Tally;
import io.atalaya.api.register.Terminal;
import io.atalaya.core.Plugins;
import io.atalaya.store.CommandRow;
import io.atalaya.store.CommandTable;
import io.atalaya.store.Page;
import io.atalaya.store.Store;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;

/** Takes requests for commands, refusing what may not be sent, and keeps the dispatcher running. */
@Component(
        configurationPid = "atalaya.commands",
        immediate = true,
        service = {Commands.class, HealthCheck.class})
public final class CommandService implements Commands, HealthCheck, AutoCloseable {
    private static final Duration LOOK_EVERY = Duration.ofMillis(100);

    private final Store store;
    private final Planner planner;
    private final Map<CommandLink, Long> busyLinks = new ConcurrentHashMap<>();
    private final Tally tally = new Tally("requested");
    private final Supervisor<CommandSettings> supervisor;
    private volatile CommandSettings settings = Settings.read(Map.of(), CommandSettings::read);

    @Activate
    public CommandService(
            @Reference Store store,
            @Reference Plugins plugins,
            @Reference Links links,
            @Reference Clock clock,
            Map<String, Object> configuration) {
        this.store = store;
        planner = new Planner(plugins, links, clock);
        supervisor = new Supervisor<>("commands", CommandSettings::read, this::start);
        supervisor.runOnce(store);
        supervisor.configure(configuration);
    }

    @Modified
    void modified(Map<String, Object> configuration) {
        supervisor.configure(configuration);
    }

    private AutoCloseable start(CommandSettings fresh) {
        settings = fresh;
        return new Dispatcher(store, planner, fresh, busyLinks);
    }

    @Override
    public Command request(Request request) {
        try (Actor unused = Actor.assume(request.by())) {
            return store.write(tables -> Optional.ofNullable(request.id())
                    .flatMap(id -> tables.commands().requestedAs(request.by(), id))
                    .map(earlier -> sameAs(earlier, request))
                    .orElseGet(() -> queue(planner.log(tables), request))
                    .toCommand());
        }
    }

    private static CommandRow sameAs(CommandRow earlier, Request request) {
        if (!earlier.terminal.equals(request.terminal()) || !earlier.instruction.equals(request.instruction())) {
            throw new RefusedException(
                    "The request id '%s' was used for another command, number %d.".formatted(request.id(), earlier.id));
        }
        return earlier;
    }

    private CommandRow queue(CommandLog log, Request request) {
        Terminal terminal = log.tables().terminals().get(request.terminal());
        Plan plan = planner.plan(log.tables(), terminal, request.instruction());
        List<CommandRow> ahead = log.tables().commands().open(terminal.serial());
        CommandRow row = new CommandRow();
        row.terminal = terminal.serial();
        row.instruction = request.instruction();
        row.requestedBy = request.by();
        row.requestId = request.id();
        row.requested = log.now();
        row.due = log.now().plus(request.delay());
        row.deadline = row.due.plus(requireNonNullElse(request.lifetime(), settings.lifetimeOf(row.instruction)));
        row.steps = plan.steps().size();
        if (plan.holding() != null) {
            reserve(log, row, plan.holding(), ahead);
        }
        Plan.Step first = plan.steps().get(0);
        String waiting = ahead.isEmpty() ? "Queued." : "Queued behind command " + ahead.get(ahead.size() - 1).id + ".";
        log.update(
                row,
                Command.State.QUEUED,
                planner.link(terminal, first).isPresent() ? waiting : Planner.noLink(terminal, first));
        log.tables().afterCommit(() -> tally.count("requested"));
        return row;
    }

    private static void reserve(CommandLog log, CommandRow row, Holding holding, List<CommandRow> ahead) {
        for (CommandRow other : ahead) {
            if (other.holding != null && other.holding.sharesSlotWith(holding)) {
                throw new RefusedException("Command %d, %s, is still open for terminal %s."
                        .formatted(other.id, other.instruction.type(), other.terminal));
            }
        }
        row.holding = holding;
        row.priorState = (row.instruction instanceof Instruction.Load
                        ? log.bindings().beginLoad(log.tables(), row.terminal, holding)
                        : log.bindings().beginDelete(log.tables(), row.terminal, holding))
                .orElse(null);
    }

    @Override
    public Command cancel(long id, String by) {
        return store.write(tables -> {
            CommandRow row = tables.commands()
                    .find(id)
                    .orElseThrow(() -> new RefusedException("There is no command " + id + "."));
            if (row.state != Command.State.QUEUED || row.sent != null || row.step > 0) {
                throw new RefusedException("Command %d is %s, and can no longer be withdrawn."
                        .formatted(id, row.state == Command.State.QUEUED ? "being sent" : Words.of(row.state)));
            }
            planner.log(tables).endWithoutEffect(row, Command.State.CANCELLED, "Withdrawn by " + by + ".");
            return row.toCommand();
        });
    }

    @Override
    public Optional<Command> find(long id) {
        return store.read(tables -> tables.commands().find(id).map(CommandRow::toCommand));
    }

    /** Looks in the database, where a change shows whichever thread or node made it. */
    @Override
    public Command awaitChange(Command command) throws InterruptedException {
        while (true) {
            Command current = find(command.id()).orElseThrow();
            if (current.revision() != command.revision() || !current.state().isOpen()) {
                return current;
            }
            Thread.sleep(LOOK_EVERY.toMillis());
        }
    }

    @Override
    public Stream<Command> list(Selection selection, boolean onlyOpen) {
        return Page.stream(store, selection.latest(), CommandTable.all(selection, onlyOpen));
    }

    @Override
    public Slice<Command> list(Selection selection, boolean onlyOpen, Slice.Range range) {
        return Page.slice(store, range, CommandTable.all(selection, onlyOpen));
    }

    @Override
    public Health health() {
        return supervisor
                .health(tally, inForce -> "Dispatching.")
                .withCount("open", store.read(tables -> tables.commands().countOpen()));
    }

    @Deactivate
    @Override
    public void close() {
        supervisor.close();
    }
}
