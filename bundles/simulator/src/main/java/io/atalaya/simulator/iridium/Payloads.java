package io.atalaya.simulator.iridium;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.elb.BitWriter;
import io.atalaya.elb.FixFields;
import io.atalaya.elb.Model;
import java.util.Objects;

/** Writes what an Iridium terminal sends (order 3.3.6.2). */
public final class Payloads {
    private Payloads() {}

    public static Bytes report(long cir, int code, Fix fix, boolean ack) {
        return begin(cir, code, fix, ack, Model.USUAL).toBytes();
    }

    static BitWriter begin(long cir, int code, Fix fix, boolean ack, Model model) {
        BitWriter out = new BitWriter().put(cir, 32);
        FixFields.writePlace(out, fix.place(), model);
        out.put(code, 7);
        FixFields.writeSpeed(out, requireNonNullElse(fix.speed(), 0.0));
        FixFields.writeCourse(out, fix.course());
        out.put(Objects.equals(fix.fishing(), true));
        FixFields.writeTime(out, fix.time(), model);
        return out.put(ack);
    }

    /** Ends a report with the bytes that its maker adds. */
    static Bytes end(BitWriter out, Model model) {
        return out.toBytes().concat(Bytes.fromHex("5a".repeat(requireNonNullElse(model.extraBytes(), 0))));
    }
}
