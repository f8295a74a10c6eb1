package ${package};

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Codec;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.contract.CodecContract;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The contract checks that the codec is pure and survives damage. Exact values are checked here, best against real captures. */
class LineCodecTest extends CodecContract {
    private static final Instant TIME = Instant.parse("2026-03-01T09:00:00Z");

    @Override
    protected Codec codec() {
        return new LineCodec();
    }

    @Override
    protected List<Frame> samples() {
        Bytes line = Bytes.of("4711,2026-03-01T09:00:00Z,42.25,-9.5;".getBytes(US_ASCII));
        return List.of(new Frame(LineCodec.CARRIER, "test", Source.LIVE, "peer", TIME, line, Map.of()));
    }

    @Test
    void readsTheSampleExactly() throws FrameException {
        assertEquals(
                new Fix(TIME, new Place(42.25, -9.5), null, null, null),
                codec().decode(samples().get(0), settings()).reports().get(0).fix());
    }
}
