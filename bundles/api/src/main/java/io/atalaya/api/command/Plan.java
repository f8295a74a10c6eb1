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

    /** What shows that a step is done. */
    public enum Answer {
        /** The carrier's word that the terminal has it, or any of the terminal's own. */
        DELIVERY,
        ACKNOWLEDGEMENT,
        POSITION,
        DUMP,
        /** The terminal's word that it has loaded, or deleted, the plan's holding. */
        HOLDING
    }
}
