package io.atalaya.simulator.iridium;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Serial;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;

/** The terminal of the test vectors, and reports to send in its name or another's. */
public final class Samples {
    public static final Serial SERIAL = new Serial("011000001");
    public static final String IMEI = "300234010000010";
    public static final long CIR = 123456;
    public static final String ADDRESS = "127.0.0.1";

    private Samples() {}

    public static Map<String, String> cells(Serial serial, String imei, long cir) {
        return Map.of(
                "serial",
                serial.digits(),
                "carrier",
                "iridium",
                "imei",
                imei,
                "cir",
                Long.toString(cir),
                "csp_ip",
                ADDRESS);
    }

    public static Fix fix(Instant time) {
        return new Fix(time.truncatedTo(ChronoUnit.MINUTES), new Place(42.24, -9.12), 9.4, 271, false);
    }

    /** Returns a routine report, fixed and sent at one time. */
    public static Bytes report(String imei, long cir, Instant time) {
        return session(imei, time, Payloads.report(cir, 0x0B, fix(time), false));
    }

    public static Bytes session(String imei, Instant time, Bytes payload) {
        return new MoSession(1, imei, 1, 0, time, null, payload).toBytes();
    }
}
