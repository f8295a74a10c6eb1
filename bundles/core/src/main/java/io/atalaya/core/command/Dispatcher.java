package io.atalaya.core.command;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Failures;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.command.Command;
import io.atalaya.api.command.CommandLink;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.command.Plan;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.api.register.Terminal;
import io.atalaya.core.Chore;
import io.atalaya.store.CommandRow;
import io.atalaya.store.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends the commands that are due, one at a time on each link, and ends those whose time is up. */
final class Dispatcher implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
    private static final Duration RECHECK = Duration.ofSeconds(2);

    private final Store store;
    private final Planner planner;
    private final CommandSettings settings;
    private final Map<CommandLink, Long> busy;
    private final Instant started;
    private final ExecutorService senders =
            Executors.newCachedThreadPool(task -> new Thread(task, "atalaya-command-sender"));
    private final Chore chore;

    /** Work with a link, to be done outside the transaction that decided on it. */
    private record Errand(CommandLink link, Runnable work) {}

    /** Starts one; {@code busy} has the command that each link is occupied with, and outlives a change of settings. */
    Dispatcher(Store store, Planner planner, CommandSettings settings, Map<CommandLink, Long> busy) {
        this.busy = busy;
        started = planner.clock().instant();
        this.store = store;
        this.planner = planner;
        this.settings = settings;
        chore = new Chore("dispatcher", Duration.ofMillis(200), this::round);
    }

    private boolean round() {
        if (planner.plugins().authorizer().isEmpty() || !store.isWritable()) {
            return false;
        }
        for (long id : store.read(
                tables -> tables.commands().needingAttention(planner.clock().instant()))) {
            if (!busy.containsValue(id)) {
                store.write(tables -> attend(planner.log(tables), id)).ifPresent(errand -> run(id, errand));
            }
        }
        return false;
    }

    private Optional<Errand> attend(CommandLog log, long id) {
        CommandRow row = log.tables().commands().find(id).orElseThrow();
        if (!row.state.isOpen()) {
            return Optional.empty();
        }
        boolean expired = !log.now().isBefore(row.deadline);
        if (row.coverage != null && row.instruction instanceof Instruction.Dump dump) {
            watchDump(log, row, dump.query(), expired);
        } else if (expired) {
            log.giveUp(
                    row,
                    Command.State.EXPIRED,
                    (row.sent == null ? "Not sent" : "No answer") + " by the deadline, " + row.deadline + ".");
        } else if (row.due != null && !row.due.isAfter(log.now())) {
            return row.accepted ? inquiry(log, row) : attempt(log, row);
        }
        return Optional.empty();
    }

    /** A part that brought new records changed the command, so its last change is when the dump last moved. */
    private void watchDump(CommandLog log, CommandRow row, DumpQuery query, boolean expired) {
        // Parts wait at the carrier while the gateway is down.
        row.due = Collections.max(List.of(row.changed, started)).plus(settings.dumpQuiet());
        if (expired || !row.due.isAfter(log.now())) {
            new DumpProgress(log, row, query).endWithGaps();
        } else {
            log.tables().commands().save(row);
        }
    }

    private Optional<Errand> attempt(CommandLog log, CommandRow row) {
        Terminal terminal = log.tables().terminals().get(row.terminal);
        if (planner.plugins().encoder(terminal.carrier()).isEmpty()) {
            return postpone(log, row, "Waiting for the " + terminal.carrier() + " codec.");
        }
        Plan.Step step;
        try {
            step = planner.plan(log.tables(), terminal, row.instruction).steps().get(row.step);
        } catch (RuntimeException e) {
            log.giveUp(row, Command.State.FAILED, Failures.describe(e));
            return Optional.empty();
        }
        Optional<CommandLink> link = planner.link(terminal, step);
        if (link.isEmpty()) {
            return postpone(log, row, Planner.noLink(terminal, step));
        }
        if (busy.containsKey(link.get())) {
            return Optional.empty();
        }
        Attempt attempt = Attempt.begin(log, row, link.get(), step, settings);
        return Optional.of(new Errand(link.get(), () -> {
            CommandLink.Outcome outcome = attempt.make();
            store.change(tables -> attempt.record(planner.log(tables), outcome, settings));
        }));
    }

    private Optional<Errand> inquiry(CommandLog log, CommandRow row) {
        String reference = row.reference;
        Optional<CommandLink> link =
                planner.links().first(candidate -> candidate.name().equals(row.link));
        if (link.filter(busy::containsKey).isPresent()) {
            return Optional.empty();
        }
        row.due = log.now().plus(settings.inquireAfter(Duration.between(requireNonNull(row.sent), log.now())));
        log.tables().commands().save(row);
        return reference == null
                ? Optional.empty()
                : link.map(carrier -> new Errand(
                        carrier,
                        () -> carrier.inquire(reference)
                                .ifPresent(notice -> store.change(tables -> Answers.hear(
                                        planner.log(tables),
                                        row.terminal,
                                        planner.clock().instant(),
                                        Message.EMPTY.after(notice))))));
    }

    private static Optional<Errand> postpone(CommandLog log, CommandRow row, String why) {
        row.due = log.now().plus(RECHECK);
        log.update(row, row.state, why);
        return Optional.empty();
    }

    private void run(long command, Errand errand) {
        busy.put(errand.link(), command);
        senders.execute(() -> {
            try {
                errand.work().run();
            } catch (RuntimeException e) {
                LOG.warn("Could not follow up command {}; it will be tried again", command, e);
            } finally {
                busy.remove(errand.link());
                chore.wake();
            }
        });
    }

    /** Lets sends under way be recorded. One that outlasts the store is left in doubt, as after a crash. */
    @Override
    public void close() throws InterruptedException {
        chore.close();
        senders.shutdown();
        senders.awaitTermination(5, TimeUnit.SECONDS);
    }
}
