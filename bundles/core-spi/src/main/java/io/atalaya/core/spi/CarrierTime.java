package io.atalaya.core.spi;

import io.atalaya.api.carrier.Envelope;
import io.atalaya.api.carrier.Frame;
import java.time.Instant;

/** When the carrier took a frame. Bindings and terminals' clocks are both judged by it. */
public final class CarrierTime {
    private static final Instant BEFORE_ANY_TERMINAL = Instant.parse("1990-01-01T00:00:00Z");

    private CarrierTime() {}

    /** Falls back on the arrival, since nothing is sent after it arrives, and a carrier's clock may never have been set. */
    public static Instant of(Frame frame, Envelope envelope) {
        Instant sent = envelope.sent();
        return sent.isAfter(BEFORE_ANY_TERMINAL) && sent.isBefore(frame.received()) ? sent : frame.received();
    }
}
