package io.atalaya.simulator.iridium;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.elb.Vector;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class MoSessionTest {
    @Test
    void writesTheVectorsBytes() {
        Fix fix = new Fix(Instant.parse("2026-03-15T10:37:00Z"), new Place(42.240667, -8.720667), 9.4, 271, false);
        MoSession session = new MoSession(
                4_000_000_000L,
                "300234010000010",
                65_535,
                0,
                Instant.parse("2026-03-15T10:37:50Z"),
                new Place(42.24, -8.72),
                Payloads.report(123456, 0x0B, fix, false));
        assertThat(session.toBytes())
                .isEqualTo(Vector.named("directip-sequence", "position").bytes());
    }
}
