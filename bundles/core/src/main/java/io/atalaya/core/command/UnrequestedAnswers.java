package io.atalaya.core.command;

import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.command.Command;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.language.Sentence;
import io.atalaya.store.StoredCommand;
import io.atalaya.store.Tables;
import io.atalaya.store.UnrequestedTable;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** Notes for the watch a text from on board, and an answer to a command that the centre never sent: somebody else may have. */
public final class UnrequestedAnswers {
    /** A carrier keeps a message for days, and the terminal may obey long after the command has expired. */
    private static final Duration LONGEST_WAIT = Duration.ofDays(30);

    private static final int LONGEST_TEXT = 2000;

    private UnrequestedAnswers() {}

    public static void record(Tables tables, Serial terminal, Instant carried, Message message) {
        for (Notice notice : message.notices()) {
            Supplier<List<StoredCommand>> sent =
                    () -> tables.commands().sentSince(terminal, carried.minus(LONGEST_WAIT));
            BiConsumer<String, Sentence> note =
                    (kind, act) -> tables.unrequested().add(terminal, carried, kind, act);
            if (notice instanceof Notice.Text text) {
                note.accept(UnrequestedTable.Entry.TEXT, Sentence.text(shown(text.text())));
            } else if (notice instanceof Notice.Deleted deleted
                    && !wasOrdered(sent.get(), Instruction.Delete.class, deleted.identifier(), carried)) {
                note.accept("delete", Sentence.keyed("act.deleted").with("identifier", deleted.identifier()));
            } else if (notice instanceof Notice.Loaded loaded
                    && !wasOrdered(sent.get(), Instruction.Load.class, loaded.identifier(), carried)) {
                note.accept("load", Sentence.keyed("act.loaded").with("identifier", loaded.identifier()));
            } else if (notice instanceof Notice.Acknowledged ack
                    && sent.get().stream().noneMatch(command -> mayAnswer(ack, command))) {
                note.accept(
                        "acknowledgement",
                        ack.type() == null
                                ? Sentence.keyed("act.acknowledged")
                                : Sentence.keyed("act.acknowledged-type").with("type", ack.type()));
            } else if ((notice instanceof Notice.DumpPart || notice instanceof Notice.DumpRefused)
                    && sent.get().stream()
                            .noneMatch(command -> command.command().instruction() instanceof Instruction.Dump)) {
                note.accept("dump", Sentence.keyed("act.dumped"));
            }
        }
    }

    private static String shown(String text) {
        String line = text.strip().replaceAll("\\s+", " ");
        return line.length() <= LONGEST_TEXT
                ? line
                : line.substring(0, LONGEST_TEXT) + "... The rest is in vms:frames.";
    }

    /** An order explains nothing once the opposite one has been carried out. */
    private static boolean wasOrdered(
            List<StoredCommand> sent, Class<? extends Instruction> kind, Identifier identifier, Instant carried) {
        boolean ordered = false;
        for (StoredCommand stored : sent) {
            Command command = stored.command();
            if (stored.holding() != null && stored.holding().identifier().equals(identifier)) {
                ordered = kind.isInstance(command.instruction())
                        || (ordered
                                && !(command.state() == Command.State.DONE
                                        && command.changed().isBefore(carried)));
            }
        }
        return ordered;
    }

    /** Of a command in several steps, only the last step's type is on record. */
    private static boolean mayAnswer(Notice.Acknowledged ack, StoredCommand command) {
        return ack.type() == null
                || command.step().count() > 1
                || ack.type().equals(command.step().type());
    }
}
