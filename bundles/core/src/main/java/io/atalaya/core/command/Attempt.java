package io.atalaya.core.command;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Failures;
import io.atalaya.api.Times;
import io.atalaya.api.command.Command;
import io.atalaya.api.command.CommandLink;
import io.atalaya.api.command.Plan;
import io.atalaya.store.CommandRow;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One try at sending a step. It is noted before it is made, so that after a crash the command is known to be in doubt.
 *
 * @param inDoubt whether an earlier try may have reached the carrier
 */
record Attempt(long command, int stepNumber, CommandLink link, Plan.Step step, boolean inDoubt, boolean supersedes) {
    private static final Logger LOG = LoggerFactory.getLogger(Attempt.class);

    static Attempt begin(CommandLog log, CommandRow row, CommandLink link, Plan.Step step, CommandSettings settings) {
        boolean inDoubt = row.sent != null;
        boolean leftOver = row.step == 0
                && log.tables()
                        .commands()
                        .sentBefore(row)
                        .filter(previous -> previous.attempts > 1 || (!previous.delivered && previous.answered == null))
                        .isPresent();
        row.sent = requireNonNullElse(row.sent, log.now());
        row.attempts++;
        row.due = log.now().plus(settings.retryAfter(row.attempts));
        row.link = link.name();
        row.stepType = step.type();
        row.answer = step.answer();
        row.reference = link.referenceFor(row.id).orElse(row.reference);
        log.tables().commands().save(row);
        return new Attempt(row.id, row.step, link, step, inDoubt, inDoubt || leftOver);
    }

    CommandLink.Outcome make() {
        try {
            return link.send(command, step, supersedes);
        } catch (RuntimeException e) {
            LOG.warn("{} failed while sending command {}", link.name(), command, e);
            return new CommandLink.Outcome(
                    CommandLink.Outcome.Kind.UNKNOWN, "The link failed while sending: " + Failures.describe(e) + ".");
        }
    }

    void record(CommandLog log, CommandLink.Outcome outcome, CommandSettings settings) {
        CommandRow row = log.tables().commands().find(command).orElseThrow();
        if (!row.state.isOpen() || row.step != stepNumber || row.accepted) {
            // The terminal was quicker than the carrier's confirmation.
            return;
        }
        Duration wait = settings.retryAfter(row.attempts);
        String again = " Trying again in " + Times.format(wait) + ".";
        row.due = log.now().plus(wait);
        switch (outcome.kind()) {
            case ACCEPTED -> {
                row.accepted = true;
                row.due = log.now().plus(settings.inquireAfter(Duration.ZERO));
                row.reference = outcome.reference() == null ? row.reference : outcome.reference();
                log.update(row, Command.State.SENT, outcome.sentence());
            }
            case UNKNOWN ->
                log.update(row, Command.State.SENT, outcome.sentence() + " It may have been queued." + again);
            case RETRY -> {
                row.sent = inDoubt ? row.sent : null;
                log.update(row, row.state, outcome.sentence() + again);
            }
            case FAILED -> {
                row.sent = inDoubt ? row.sent : null;
                log.giveUp(row, Command.State.FAILED, outcome.sentence());
            }
        }
    }
}
