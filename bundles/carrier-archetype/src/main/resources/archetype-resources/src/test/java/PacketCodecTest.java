package ${package};

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Codec;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.command.Plan;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Terminal;
import io.atalaya.contract.CodecContract;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The contract checks that the codec is pure, survives damage and can end each command. Exact values are checked here, best
 * against real captures.
 */
class PacketCodecTest extends CodecContract {
    static final String REPORT = "0011 01 00001267 69a40010 0284af10 ff6f0aa0";

    private static final String ACKNOWLEDGEMENT = "0011 02 00001267 69a40010 0284af10 ff6f0aa0";
    private static final Instant TIME = Instant.parse("2026-03-01T09:00:00Z");

    @Override
    protected Codec codec() {
        return new PacketCodec();
    }

    @Override
    protected List<Frame> samples() {
        return Stream.of(REPORT, ACKNOWLEDGEMENT)
                .map(hex -> new Frame(PacketCodec.CARRIER, "test", Source.LIVE, "peer", TIME, Bytes.fromHex(hex), Map.of()))
                .toList();
    }

    @Override
    protected List<Plan> plans() {
        return Stream.of(new Instruction.Poll(false), new Instruction.Interval(30))
                .map(instruction -> new PacketCommands().plan(instruction, terminal(), Map.of(), TIME))
                .toList();
    }

    @Test
    void readsAReportExactly() throws FrameException {
        assertEquals(
                new Fix(TIME, new Place(42.25, -9.5), null, null, null),
                codec().decode(samples().get(0), settings()).reports().get(0).fix());
    }

    @Test
    void writesEachCommandExactly() {
        assertEquals(
                List.of(Bytes.fromHex("0007 01 00001267 0000"), Bytes.fromHex("0007 02 00001267 001e")),
                plans().stream().map(plan -> plan.steps().get(0).payload()).toList());
    }

    private static Terminal terminal() {
        Serial serial = new Serial("051000001");
        Holding id = Holding.of(IdEnroller.identity("4711"));
        List<Binding> bindings = List.of(new Binding(1, serial, id, Binding.State.ACTIVE, null, null, TIME));
        return new Terminal(
                serial, PacketCodec.CARRIER, Terminal.Status.ACTIVE, null, null, null, Map.of(), bindings, List.of(), Map.of());
    }
}
