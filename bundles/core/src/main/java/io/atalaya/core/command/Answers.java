package io.atalaya.core.command;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.command.Plan;
import io.atalaya.api.dump.Coverage;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.api.language.Sentence;
import io.atalaya.store.StoredCommand;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Applies what a frame says to the one command of its terminal that awaits an answer. */
public final class Answers {
    private final CommandLog log;
    private final TrackedCommand command;
    private final Instruction instruction;
    private final Instant sentMinute;
    private final Instant carried;

    private Answers(CommandLog log, StoredCommand awaiting, Instant carried, Duration offset) {
        this.log = log;
        this.carried = carried;
        command = new TrackedCommand(log, awaiting);
        instruction = awaiting.command().instruction();
        sentMinute = requireNonNull(awaiting.step().sent()).minus(offset).truncatedTo(ChronoUnit.MINUTES);
    }

    /** Applies a message that the carrier took at {@code carried} to its terminal's open commands. Our clock is {@code offset} ahead of the carrier's. */
    public static void apply(
            CommandLog log, List<StoredCommand> open, Instant carried, Duration offset, Message message) {
        open.stream()
                .findFirst()
                .filter(first -> first.step().sent() != null)
                .ifPresent(awaiting -> new Answers(log, awaiting, carried, offset).apply(message));
    }

    private void apply(Message message) {
        int awaited = step().index();
        for (Notice notice : message.answers()) {
            if (command.command().state().isOpen() && step().index() == awaited && !carried.isBefore(sentMinute)) {
                fromCarrier(notice);
                fromTerminal(notice, message);
            }
        }
    }

    private void fromCarrier(Notice notice) {
        String reference = command.command().reference();
        if (notice instanceof Notice.Delivered delivered
                && delivered.reference().equals(reference)) {
            command.delivered(carried);
        } else if (notice instanceof Notice.Undelivered lost && lost.reference().equals(reference)) {
            command.undelivered(lost);
        }
    }

    private void fromTerminal(Notice notice, Message message) {
        if (notice instanceof Notice.Reported report
                && step().answer() == Plan.Answer.POSITION
                && isTimely(report.time())) {
            command.answered(report.time(), answered(message));
        } else if (notice instanceof Notice.Acknowledged ack && answers(ack)) {
            command.answered(
                    ack.time(),
                    instruction instanceof Instruction.Poll
                            ? answered(message)
                            : Sentence.keyed("command.acknowledged"));
        } else if (notice instanceof Notice.Loaded loaded
                && instruction instanceof Instruction.Load
                && concerns(loaded.identifier(), loaded.time())) {
            command.answered(
                    loaded.time(),
                    Sentence.keyed("command.loaded")
                            .with("kind", loaded.identifier().label())
                            .with("value", loaded.identifier().value()));
        } else if (notice instanceof Notice.Deleted deleted
                && instruction instanceof Instruction.Delete
                && concerns(deleted.identifier(), deleted.time())) {
            command.answered(
                    deleted.time(),
                    Sentence.keyed("command.deleted")
                            .with("kind", deleted.identifier().label())
                            .with("value", deleted.identifier().value()));
        } else if (notice instanceof Notice.Conflict conflict
                && instruction instanceof Instruction.Load
                && concerns(conflict.refused(), conflict.time())) {
            command.refused(
                    conflict.time(),
                    Sentence.keyed("command.conflict")
                            .with("held", conflict.held())
                            .with("refused", conflict.refused()));
        } else if (instruction instanceof Instruction.Dump dump) {
            aboutDump(notice, dump.query(), message);
        }
    }

    private void aboutDump(Notice notice, DumpQuery query, Message message) {
        if (notice instanceof Notice.DumpRefused refused
                && refused.error().query().equals(query)
                && isTimely(refused.time())) {
            command.refused(refused.time(), DumpSentences.of(refused.error()));
        } else if (notice instanceof Notice.DumpPart part
                && query.isAnsweredBy(part.query())
                && isTimely(part.time())) {
            Coverage records =
                    new Coverage(query, requireNonNullElse(command.stored().coverage(), Bytes.EMPTY));
            List<Instant> times = message.reports().stream()
                    .filter(report -> report.source() == Source.DUMP)
                    .map(report -> report.fix().time())
                    .toList();
            times.forEach(records::add);
            command.partArrived(part.time(), records, whole(query, records, times));
        }
    }

    /** Says that a dump is whole, if it is with this part. */
    private Optional<Sentence> whole(DumpQuery query, Coverage records, List<Instant> part) {
        // A record just before the start shows that the terminal was on, and so that more are to come.
        if (part.size() == 1 && !query.covers(part.get(0)) && records.received() == 0) {

            return Optional.of(Sentence.keyed("command.dump-empty").with("time", part.get(0)));
        }
        List<Coverage.Gap> gaps = records.gaps();
        Sentence count = Sentence.keyed("command.dump-whole").with("records", records.received());
        if (gaps.isEmpty()) {
            return Optional.of(count);
        }
        return PowerOffPeriods.explain(
                        gaps, query, log.tables(), command.command().terminal())
                ? Optional.of(count.then(Sentence.keyed("command.dump-off").with("gaps", DumpSentences.of(gaps))))
                : Optional.empty();
    }

    private boolean answers(Notice.Acknowledged ack) {
        boolean awaited = step().answer() != Plan.Answer.DUMP
                && step().answer() != Plan.Answer.HOLDING
                && (command.stored().holding() == null || ack.type() != null);
        return awaited
                && isTimely(ack.time())
                && (ack.type() == null
                        ? !mayBeThePreviousAck(ack.time()) && !mayBeAForgottenAck()
                        : ack.type().equals(step().type()));
    }

    /**
     * Two acknowledgements of one minute can be the same bytes, and a command that was sent twice is acknowledged twice. Where
     * the carrier told of the previous command's delivery and has not told of this one's, such an acknowledgement is not ours.
     */
    private boolean mayBeThePreviousAck(Instant time) {
        return !step().delivered()
                && log.sentBefore(command.command())
                        .filter(previous -> previous.step().delivered()
                                && (time.equals(previous.answered())
                                        || previous.command().attempts() > 1))
                        .isPresent();
    }

    /** A restore may have made us forget a command that the terminal took just before this one flushed the carrier's queue. */
    private boolean mayBeAForgottenAck() {
        return !step().delivered()
                && command.command().reference() != null
                && log.mayFollowAForgottenOne(command.command());
    }

    private boolean concerns(Identifier identifier, Instant time) {
        Holding holding = command.stored().holding();
        return holding != null && holding.identifier().equals(identifier) && isTimely(time);
    }

    /** A report bears the time of its fix, which may be older than the command that it answers. */
    private boolean isTimely(Instant time) {
        Instant delivered = step().deliveredAt();
        return !time.isBefore(sentMinute) || (delivered != null && !carried.isBefore(delivered));
    }

    private StoredCommand.Step step() {
        return command.stored().step();
    }

    private static Sentence answered(Message message) {
        return message.reports().stream()
                .map(Report::fix)
                .max(Comparator.comparing(Fix::time))
                .map(fix -> fix.place() == null
                        ? Sentence.keyed("command.answered-no-fix").with("time", fix.time())
                        : Sentence.keyed("command.answered")
                                .with("place", fix.place())
                                .with("time", fix.time()))
                .orElse(Sentence.keyed("command.answered-plainly"));
    }
}
