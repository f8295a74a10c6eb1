package io.atalaya.simulator.inmarsat;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.time.ZoneOffset.UTC;
import static java.util.Objects.requireNonNull;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.elb.BitWriter;
import io.atalaya.elb.FixFields;
import io.atalaya.elb.Model;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Map;

/** Writes a station's records, and the report of a Spanish terminal (order 3.2.6.2). */
public final class Records {
    /** Station 04 in each ocean region. */
    private static final int STATION = 4;

    private static final int PRESENTATION_AT = 10;

    /** For the order's codes of power and the antenna. */
    private static final Map<Integer, Integer> THRANES_CODES =
            Map.of(0x40, 0x40, 0x41, 0x42, 0x42, 0x44, 0x43, 0x45, 0x44, 0x42);

    private Records() {}

    public static Bytes position(int code, Fix fix) {
        return position(code, fix, Model.USUAL);
    }

    static Bytes position(int code, Fix fix, Model model) {
        OffsetDateTime time = fix.time().atOffset(UTC);
        BitWriter out = new BitWriter().put(0b01, 2);
        FixFields.writePlace(out, fix.place(), model);
        out.put(model.profile() == Model.Profile.ES ? code : THRANES_CODES.getOrDefault(code, 0x0B), 7)
                .put(0, 1)
                .put(time.getDayOfMonth(), 5)
                .put(time.getHour(), 5)
                .put(time.getMinute() / 2, 5);
        FixFields.writeSpeed(out, requireNonNull(fix.speed()));
        FixFields.writeCourse(out, fix.course());
        out.put(0, 15);
        if (model.profile() == Model.Profile.THRANE) {
            return out.put(Bytes.fromHex("8580000000000000")).toBytes();
        }
        out.put(requireNonNull(fix.fishing()));
        FixFields.writeTime(out, fix.time(), model);
        return out.put(0, 31).toBytes();
    }

    public static Bytes report(int reference, int ocean, Instant stored, int dnid, int member, Bytes data) {
        return end(
                routed(1, 22, reference, ocean, stored, data)
                        .putShort((short) dnid)
                        .put((byte) member),
                data);
    }

    /** Returns a text from the crew to the centre's mailbox. */
    public static Bytes text(int reference, int ocean, Instant stored, int mobile, String text) {
        Bytes data = Bytes.of(text.getBytes(ISO_8859_1));
        return end(
                routed(3, 23, reference, ocean, stored, data)
                        .put(PRESENTATION_AT, (byte) 1)
                        .putInt(mobile),
                data);
    }

    static Bytes message(int reference, int ocean, Instant stored, int dnid, int mobile, Bytes data) {
        return end(
                routed(2, 25, reference, ocean, stored, data)
                        .putShort((short) dnid)
                        .putInt(mobile),
                data);
    }

    public static Bytes delivered(int reference, Instant stored, int mobile) {
        return end(
                begin(4, 20, reference)
                        .put((byte) 1)
                        .putInt((int) stored.getEpochSecond())
                        .putInt(mobile),
                Bytes.EMPTY);
    }

    static Bytes failed(int reference, int reason, Instant stored, int mobile) {
        return end(
                begin(5, 21, reference)
                        .put((byte) reason)
                        .put((byte) 1)
                        .putInt((int) stored.getEpochSecond())
                        .putInt(mobile),
                Bytes.EMPTY);
    }

    static int stationByte(int ocean) {
        return (ocean << 6) | STATION;
    }

    private static ByteBuffer routed(int type, int length, int reference, int ocean, Instant stored, Bytes data) {
        return begin(type, length, reference)
                .put((byte) 2)
                .put((byte) stationByte(ocean))
                .putShort((short) data.length())
                .putInt((int) stored.getEpochSecond());
    }

    private static ByteBuffer begin(int type, int length, int reference) {
        return ByteBuffer.allocate(length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(new byte[] {1, 'T', '&', 'T', (byte) type, (byte) length})
                .putInt(reference);
    }

    private static Bytes end(ByteBuffer header, Bytes data) {
        byte[] bytes = new byte[header.capacity()];
        header.put((byte) 2).get(0, bytes);
        return Bytes.of(bytes).concat(data);
    }
}
