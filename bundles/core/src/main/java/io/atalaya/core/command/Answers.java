package io.atalaya.core.command;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.command.Command;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.command.Plan;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.store.CommandRow;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;

/** Holds what a frame says against the one command of its terminal that awaits an answer. */
public final class Answers {
    private final CommandLog log;
    private final CommandRow row;
    private final Instant sentMinute;
    private final int step;

    private Answers(CommandLog log, CommandRow row) {
        this.log = log;
        this.row = row;
        sentMinute = requireNonNull(row.sent).truncatedTo(ChronoUnit.MINUTES);
        step = row.step;
    }

    /** Hears a message that the carrier took at {@code carried}. */
    public static void hear(CommandLog log, Serial terminal, Instant carried, Message message) {
        if (message.notices().isEmpty()) {
            return;
        }
        log.tables().commands().open(terminal).stream()
                .findFirst()
                .filter(row -> row.sent != null)
                .ifPresent(row -> new Answers(log, row).hear(carried, message));
    }

    private void hear(Instant carried, Message message) {
        for (Notice notice : message.notices()) {
            if (row.state.isOpen() && row.step == step && isTimely(carried)) {
                hearCarrier(notice);
                hearTerminal(notice, message);
            }
        }
    }

    private void hearCarrier(Notice notice) {
        if (notice instanceof Notice.Delivered delivered
                && delivered.reference().equals(row.reference)) {
            log.delivered(row);
        } else if (notice instanceof Notice.Undelivered lost && lost.reference().equals(row.reference)) {
            log.endWithoutEffect(row, Command.State.FAILED, "Not delivered: " + lost.why() + ".");
        }
    }

    private void hearTerminal(Notice notice, Message message) {
        if (notice instanceof Notice.Reported report && row.answer == Plan.Answer.POSITION && isTimely(report.time())) {
            done(report.time(), "The terminal answered: " + position(message));
        } else if (notice instanceof Notice.Acknowledged ack && answers(ack)) {
            done(
                    ack.time(),
                    row.instruction instanceof Instruction.Poll
                            ? "The terminal answered: " + position(message)
                            : "The terminal acknowledged.");
        } else if (notice instanceof Notice.Loaded loaded
                && row.instruction instanceof Instruction.Load
                && concerns(loaded.identifier(), loaded.time())) {
            done(loaded.time(), "The terminal loaded " + loaded.identifier() + ".");
        } else if (notice instanceof Notice.Deleted deleted
                && row.instruction instanceof Instruction.Delete
                && concerns(deleted.identifier(), deleted.time())) {
            done(deleted.time(), "The terminal deleted " + deleted.identifier() + ".");
        } else if (notice instanceof Notice.Conflict conflict
                && row.instruction instanceof Instruction.Load
                && concerns(conflict.refused(), conflict.time())) {
            row.answered = conflict.time();
            log.endWithoutEffect(
                    row,
                    Command.State.FAILED,
                    "The terminal holds %s and refused %s.".formatted(conflict.held(), conflict.refused()));
        } else if (row.instruction instanceof Instruction.Dump dump) {
            hearDump(notice, dump.query(), message);
        }
    }

    private void hearDump(Notice notice, DumpQuery query, Message message) {
        if (notice instanceof Notice.DumpRefused refused
                && refused.error().query().equals(query)
                && isTimely(refused.time())) {
            row.answered = refused.time();
            log.update(row, Command.State.FAILED, refused.error().sentence());
        } else if (notice instanceof Notice.DumpPart part
                && query.isAnsweredBy(part.query())
                && isTimely(part.time())) {
            row.answered = part.time();
            new DumpProgress(log, row, query).add(message.reports());
        }
    }

    private boolean answers(Notice.Acknowledged ack) {
        boolean awaited = row.answer != Plan.Answer.DUMP
                && row.answer != Plan.Answer.HOLDING
                && (row.holding == null || ack.type() != null);
        return awaited
                && isTimely(ack.time())
                && (ack.type() == null
                        ? !mayBeThePreviousAck(ack.time())
                        : ack.type().equals(row.stepType));
    }

    /**
     * Two acknowledgements of one minute can be the same bytes, and a command that was sent twice is acknowledged twice. Where
     * the carrier told of the previous command's delivery and has not told of this one's, such an acknowledgement is not ours.
     */
    private boolean mayBeThePreviousAck(Instant time) {
        return !row.delivered
                && log.tables()
                        .commands()
                        .sentBefore(row)
                        .filter(previous ->
                                previous.delivered && (time.equals(previous.answered) || previous.attempts > 1))
                        .isPresent();
    }

    private boolean concerns(Identifier identifier, Instant time) {
        return row.holding != null && row.holding.identifier().equals(identifier) && isTimely(time);
    }

    private boolean isTimely(Instant time) {
        return !time.isBefore(sentMinute);
    }

    private void done(Instant answered, String sentence) {
        row.answered = answered;
        log.stepDone(row, sentence);
    }

    private static String position(Message message) {
        return message.reports().stream()
                .findFirst()
                .map(Report::fix)
                .map(fix -> Objects.toString(fix.place(), "no fix") + " at " + fix.time() + ".")
                .orElse("acknowledged.");
    }
}
