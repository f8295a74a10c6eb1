package io.atalaya.store;

import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.command.Command;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.command.Plan;
import io.atalaya.api.dump.Coverage;
import io.atalaya.api.register.Binding;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A command with all that its dispatch must remember across a restart. The core changes it, then saves it. */
@Entity
@Table(name = "command")
public class CommandRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    public Serial terminal;
    public Instruction instruction;
    public String requestedBy;
    public @Nullable String requestId;
    public Instant requested;
    public Instant deadline;
    public Command.State state;
    boolean isOpen;
    public int revision;
    public String detail;
    public Instant changed;

    /** When the dispatcher should next send it, ask after it, or stop waiting for more of its dump. */
    public @Nullable Instant due;

    /** The step under way, from 0, out of so many. The fields down to {@link #reference} are that step's. */
    public int step;

    public int steps;
    public @Nullable String stepType;
    public Plan.@Nullable Answer answer;
    public @Nullable String link;
    public int attempts;

    /** Since when the carrier may have it. Only what the terminal says from that minute on can answer it. */
    public @Nullable Instant sent;

    public boolean accepted;
    public boolean delivered;
    public @Nullable String reference;

    /** The time that the terminal's answer gave. */
    public @Nullable Instant answered;

    /** What a load or a delete is about, and the state of its binding before, which is null if there was none. */
    public @Nullable Holding holding;

    public Binding.@Nullable State priorState;

    /** A dump's {@link Coverage}, once a part has come. */
    public byte @Nullable [] coverage;

    public Command toCommand() {
        return new Command(
                id,
                terminal,
                instruction,
                state,
                revision,
                detail,
                requestedBy,
                requestId,
                requested,
                deadline,
                changed,
                attempts,
                reference);
    }
}
