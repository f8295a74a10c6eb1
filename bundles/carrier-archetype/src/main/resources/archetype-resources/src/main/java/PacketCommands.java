package ${package};

import io.atalaya.api.Bytes;
import io.atalaya.api.RefusedException;
import io.atalaya.api.command.CommandEncoder;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.command.Plan;
import io.atalaya.api.register.Terminal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** Writes the packets of {@code vms:poll} and {@code vms:interval}, and says which answer ends each. */
@Component
public final class PacketCommands implements CommandEncoder {
    private static final byte POLL = 1;
    private static final byte INTERVAL = 2;

    @Override
    public String carrier() {
        return PacketCodec.CARRIER;
    }

    @Override
    public Plan plan(Instruction instruction, Terminal terminal, Map<String, Object> lastHeader, Instant now) {
        String id = terminal.enrolment().find(IdEnroller.COLUMN).orElseThrow().value();
        if (instruction instanceof Instruction.Poll) {
            return oneStep(instruction, id, POLL, 0, Plan.Answer.POSITION);
        }
        if (instruction instanceof Instruction.Interval interval) {
            return oneStep(instruction, id, INTERVAL, interval.minutes(), Plan.Answer.ACKNOWLEDGEMENT);
        }
        throw new RefusedException("A terminal of " + carrier() + " takes no " + instruction.type() + ".");
    }

    private static Plan oneStep(Instruction instruction, String id, byte type, int minutes, Plan.Answer answer) {
        ByteBuffer packet = ByteBuffer.allocate(9)
                .putShort((short) 7)
                .put(type)
                .putInt(Integer.parseInt(id))
                .putShort((short) minutes);
        return new Plan(List.of(new Plan.Step(instruction.type(), Map.of("id", id), Bytes.of(packet.array()), answer)), null);
    }
}
