package io.atalaya.store;

import io.atalaya.api.Bytes;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.command.Command;
import io.atalaya.api.command.Plan;
import io.atalaya.api.dump.Coverage;
import io.atalaya.api.register.Binding;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A command with all that its dispatch must remember across a restart.
 *
 * @param due when the dispatcher should next send it, ask after it, or stop waiting for more of its dump
 * @param answered the time that the terminal's answer gave
 * @param holding what a load or a delete is about
 * @param priorState the state of that holding's binding before the command, or null if there was none
 * @param coverage a dump's {@link Coverage}, once a part has come
 */
public record StoredCommand(
        Command command,
        Step step,
        @Nullable Instant due,
        @Nullable Instant answered,
        @Nullable Holding holding,
        Binding.@Nullable State priorState,
        @Nullable Bytes coverage) {
    /**
     * The step under way.
     *
     * @param index from 0, out of {@code count}
     * @param sent since when the carrier may have it. Only what the terminal says from that minute on can answer it
     * @param accepted whether the carrier surely has it
     * @param deliveredAt by the carrier's clock. What the terminal sends from then on can answer it, however old its fix
     */
    public record Step(
            int index,
            int count,
            @Nullable String type,
            Plan.@Nullable Answer answer,
            @Nullable String link,
            @Nullable Instant sent,
            boolean accepted,
            boolean delivered,
            @Nullable Instant deliveredAt) {}
}
