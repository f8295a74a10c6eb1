package io.atalaya.api.command;

import io.atalaya.api.Bytes;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.carrier.Notice;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The messages that carry out an instruction. Each is sent once the one before is answered.
 *
 * @param holding what a load or a delete is about, and otherwise null. A delete that only narrows a holding gives what is left of it
 */
public record Plan(List<Step> steps, @Nullable Holding holding) {
    public Plan {
        steps = List.copyOf(steps);
    }

    /**
     * One message.
     *
     * @param type what an acknowledgement of it would name; see {@link Notice.Acknowledged}
     * @param address whatever the carrier's link needs to know besides the payload
     */
    public record Step(String type, Map<String, String> address, Bytes payload, Answer answer) {
        public Step {
            address = Map.copyOf(address);
        }
    }

    /**
     * What shows that a step is done. Until the codec gives it, in a frame of the source {@code LIVE}, the command stays
     * {@code sent}. The terminal's notice must be dated in the minute of sending or later, or be carried after the delivery.
     */
    public enum Answer {
        /**
         * A {@link Notice.Delivered} with the message's reference, from the codec or from {@link CommandLink#inquire}. A
         * {@link Notice.Acknowledged} does too. {@link CommandLink.Outcome.Kind#ACCEPTED} does not.
         */
        DELIVERY,
        /** A {@link Notice.Acknowledged} with the step's type, or with none. */
        ACKNOWLEDGEMENT,
        /** A live routine report, a {@link Notice.Reported} or a {@link Notice.Acknowledged}. */
        POSITION,
        /**
         * Reports of the source {@code DUMP} that cover the query, with a {@link Notice.DumpPart} in each frame. A
         * {@link Notice.DumpRefused} fails the command.
         */
        DUMP,
        /** A {@link Notice.Loaded} or {@link Notice.Deleted} of the plan's holding. A {@link Notice.Conflict} fails a load. */
        HOLDING
    }
}
