package io.atalaya.route.forward.naf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Times;
import io.atalaya.api.forward.Forwarded;
import io.atalaya.api.register.Vessel;
import io.atalaya.elb.Vector;
import io.atalaya.forwarding.Format;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NafTextTest {
    private static final Map<String, String> VESSEL =
            Map.of("vessel", "MUESTRA UNO", "ircs", "EA0000", "external_marking", "3VI-5-99-26", "flag", "ESP");

    @ParameterizedTest
    @CsvSource({
        "1, ENTRY, 03-01T08:02, 03-01T08:00, 47.125, -16.25, 8.5, 270",
        "2, POSITION, 03-01T09:02, 03-01T09:00, 47.125, -16.4583, 8.5, 270",
        "3, MANUAL, 03-01T13:10, 03-01T13:00, 47.1333, -16.75, 3, 90",
        "4, EXIT, 03-02T06:02, 03-02T06:00, 40, -10, 9.5, 120"
    })
    void writesTheVectors(
            int number,
            Forwarded.Type type,
            String written,
            String fixed,
            double lat,
            double lon,
            double speed,
            int course) {
        Fix fix = new Fix(Times.instant("", "2026-" + fixed), new Place(lat, lon), speed, course, null);
        assertThat(NafText.of(new Format.Content(
                        "ESP",
                        "XNE",
                        number,
                        Times.instant("", "2026-" + written),
                        type,
                        fix,
                        "ESP000099999",
                        new Vessel("", VESSEL))))
                .isEqualTo(Vector.file("naf-messages.txt").lines().toList().get(number - 1));
    }

    @Test
    void aNameStaysText() {
        assertThat(write(
                        Forwarded.Type.POSITION,
                        Map.of(
                                "ircs",
                                "EA0000",
                                "vessel",
                                "PEÑA//ER//\n漁 AND A VERY LONG NAME INDEED",
                                "external_marking",
                                "3/2"),
                        -0.5))
                .contains("//NA/PEÑA  ER   ? AND A VERY LONG N//IR/X//XR/3-2//LT/-00.500//LG/-000.500//DA/");
    }

    @Test
    void minutesThatRoundUpCarryIntoTheDegrees() {
        assertThat(write(Forwarded.Type.MANUAL, VESSEL, -9.999)).contains("//LA/S1000//LO/W01000//");
    }

    @Test
    void withNoSoundCallSignItCanNeverGo() {
        assertThatThrownBy(() -> write(Forwarded.Type.POSITION, Map.of(), 1))
                .hasMessage("Vessel X has no call sign (ircs), which NAF requires.");
        assertThatThrownBy(() -> write(Forwarded.Type.POSITION, Map.of("ircs", "EA//ER"), 1))
                .isInstanceOf(RefusedException.class);
    }

    private static String write(Forwarded.Type type, Map<String, String> vessel, double degrees) {
        return NafText.of(new Format.Content(
                "ESP",
                "XNE",
                1,
                Instant.EPOCH,
                type,
                new Fix(Instant.EPOCH, new Place(degrees, degrees), null, null, null),
                "X",
                new Vessel("X", vessel)));
    }
}
