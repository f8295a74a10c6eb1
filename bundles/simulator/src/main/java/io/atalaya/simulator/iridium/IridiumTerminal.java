package io.atalaya.simulator.iridium;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Bytes;
import io.atalaya.api.Place;
import io.atalaya.simulator.Elb;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A box with an Iridium transceiver. It sends nothing until it holds a CIR. */
public final class IridiumTerminal {
    private final String imei;
    private final Elb box;
    private long cir;
    private int momsn;

    /** Makes a terminal that holds a CIR or, given 0, none. */
    public IridiumTerminal(String imei, long cir, Elb box) {
        this.imei = imei;
        this.cir = cir;
        this.box = box;
    }

    public String imei() {
        return imei;
    }

    public Elb box() {
        return box;
    }

    /** Lives up to a moment, and returns the sessions that it makes on the way. */
    synchronized List<MoSession> advanceTo(Instant now) {
        List<MoSession> sessions = new ArrayList<>();
        box.advanceTo(now)
                .forEach((time, transmissions) -> transmissions.stream()
                        .filter(transmission -> cir != 0)
                        .forEach(transmission -> sessions.add(session(
                                time, 0, Payloads.report(cir, transmission.code(), transmission.fix(), false)))));
        return sessions;
    }

    private MoSession session(Instant time, int mtmsn, Bytes payload) {
        momsn = (momsn + 1) & 0xFFFF;
        Place truly = requireNonNull(box.fixAt(time).place());
        Place estimate = new Place(Math.round(truly.lat() * 50) / 50.0, Math.round(truly.lon() * 50) / 50.0);
        return new MoSession(
                Integer.toUnsignedLong(Objects.hash(imei, momsn, time)), imei, momsn, mtmsn, time, estimate, payload);
    }
}
