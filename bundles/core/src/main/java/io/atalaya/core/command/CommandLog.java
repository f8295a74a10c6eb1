package io.atalaya.core.command;

import io.atalaya.api.Words;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.command.Command;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.command.Plan;
import io.atalaya.core.spi.Bindings;
import io.atalaya.store.CommandRow;
import io.atalaya.store.Tables;
import java.time.Instant;
import java.util.Map;

/** Moves commands from state to state inside one transaction, telling the bus and the register what follows. */
public record CommandLog(Tables tables, Bindings bindings, Instant now) {
    static final String TOPIC = "vms.commands";

    /** Saves a command, and publishes it if its state or its sentence is news. */
    void update(CommandRow row, Command.State state, String sentence) {
        String detail = row.steps == 1 || state == Command.State.DONE
                ? sentence
                : "Step %d of %d: %s".formatted(row.step + 1, row.steps, sentence);
        if (row.step > 0 && !state.isOpen() && state != Command.State.DONE) {
            detail += " The earlier steps stand, so the terminal may have stopped reporting.";
        }
        boolean news = state != row.state || !detail.equals(row.detail);
        Map<String, String> was = row.id == 0 ? Map.of() : Map.of("state", Words.of(row.state));
        row.state = state;
        row.detail = detail;
        if (news) {
            row.revision++;
            row.changed = now;
        }
        tables.commands().save(row);
        Map<String, ?> became = was.isEmpty()
                ? Map.of(
                        "state",
                        Words.of(state),
                        "type",
                        row.instruction.type(),
                        "arguments",
                        row.instruction.arguments())
                : Map.of("state", Words.of(state));
        tables.audit().record("command", row.terminal + "/" + row.id, was, became);
        if (news) {
            tables.outbox().publish(TOPIC, row.toCommand().fields());
        }
    }

    void delivered(CommandRow row) {
        row.accepted = true;
        row.delivered = true;
        if (row.answer == Plan.Answer.DELIVERY) {
            stepDone(row, "Delivered to the terminal.");
        } else if (row.coverage == null) {
            row.due = null;
            update(row, Command.State.DELIVERED, "Delivered; awaiting the terminal's answer.");
        }
    }

    void stepDone(CommandRow row, String sentence) {
        if (row.step + 1 < row.steps) {
            row.step++;
            row.due = now;
            row.attempts = 0;
            row.sent = null;
            row.accepted = false;
            row.delivered = false;
            row.reference = null;
            update(row, row.state, "About to be sent.");
            return;
        }
        Holding holding = row.holding;
        if (row.instruction instanceof Instruction.Interval interval) {
            tables.terminals().save(tables.terminals().get(row.terminal).withInterval(interval.minutes()));
        } else if (holding != null && row.instruction instanceof Instruction.Load) {
            bindings.finishLoad(tables, row.terminal, holding);
        } else if (holding != null) {
            bindings.finishDelete(tables, row.terminal, holding);
        }
        update(row, Command.State.DONE, sentence);
    }

    /** Ends a command that the terminal surely did not carry out. */
    void endWithoutEffect(CommandRow row, Command.State state, String sentence) {
        if (row.holding != null) {
            bindings.abandon(tables, row.terminal, row.holding, row.priorState);
        }
        update(row, state, sentence);
    }

    /** Ends a command with no answer. If the carrier may have it, its binding stays pending, for the answer may yet come. */
    void giveUp(CommandRow row, Command.State state, String sentence) {
        if (row.sent == null) {
            endWithoutEffect(row, state, sentence);
        } else {
            update(row, state, sentence + " The terminal may still receive it and obey.");
        }
    }
}
