package io.atalaya.simulator.iridium;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.atalaya.api.Bytes;
import io.atalaya.api.Place;
import io.atalaya.elb.BitWriter;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One successful satellite session, as Iridium's gateway writes it.
 *
 * @param estimate the network's idea of where the terminal is
 * @param payload empty for a mailbox check
 */
public record MoSession(
        long cdr,
        String imei,
        int momsn,
        int mtmsn,
        Instant time,
        @Nullable Place estimate,
        Bytes payload) {
    private static final int ESTIMATE_RADIUS_KM = 4;

    public Bytes toBytes() {
        Bytes elements = DirectIpElements.element(0x01, header());
        if (estimate != null) {
            elements = elements.concat(DirectIpElements.element(0x03, location(estimate)));
        }
        if (payload.length() > 0) {
            elements = elements.concat(DirectIpElements.element(0x02, payload));
        }
        return DirectIpElements.message(elements);
    }

    Bytes header() {
        return new BitWriter()
                .put(cdr, 32)
                .put(Bytes.of(imei.getBytes(US_ASCII)))
                .put(0, 8)
                .put(momsn, 16)
                .put(mtmsn, 16)
                .put(time.getEpochSecond(), 32)
                .toBytes();
    }

    private static Bytes location(Place place) {
        BitWriter out = new BitWriter().put(0, 6).put(place.lat() < 0).put(place.lon() < 0);
        for (double angle : List.of(place.lat(), place.lon())) {
            long thousandths = Math.round(Math.abs(angle) * 60_000);
            out.put(thousandths / 60_000, 8).put(thousandths % 60_000, 16);
        }
        return out.put(ESTIMATE_RADIUS_KM, 32).toBytes();
    }
}
