package io.atalaya.simulator.iridium;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.elb.BitWriter;
import io.atalaya.elb.FixFields;
import java.util.Objects;

/** Writes what an Iridium terminal sends (order 3.3.6.2). */
public final class Payloads {
    private Payloads() {}

    public static Bytes report(long cir, int code, Fix fix, boolean ack) {
        return begin(cir, code, fix, ack).toBytes();
    }

    static BitWriter begin(long cir, int code, Fix fix, boolean ack) {
        BitWriter out = new BitWriter().put(cir, 32);
        FixFields.writePlace(out, fix.place());
        out.put(code, 7);
        FixFields.writeSpeed(out, requireNonNullElse(fix.speed(), 0.0));
        FixFields.writeCourse(out, fix.course());
        out.put(Objects.equals(fix.fishing(), true));
        FixFields.writeTime(out, fix.time());
        return out.put(ack);
    }
}
