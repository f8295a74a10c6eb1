package io.atalaya.route.iridium.directip;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.atalaya.api.Bytes;
import io.atalaya.api.command.CommandLink.Outcome;
import io.atalaya.api.language.Sentence;
import java.nio.ByteBuffer;

/**
 * A mobile-terminated DirectIP message, and the reading of Iridium's confirmation of it.
 *
 * @param id from 1 to 65535; Iridium is told to use it as the MTMSN, by which a later session shows delivery
 * @param flush whether Iridium should first drop what it holds for the terminal
 */
record MtMessage(int id, String imei, Bytes payload, boolean flush) {
    /** As an outcome names the carrier. */
    static final String CARRIER_NAME = "Iridium";

    private static final int HEADER = 0x41;
    private static final int PAYLOAD = 0x42;
    private static final int CONFIRMATION = 0x44;
    private static final int HEADER_LENGTH = 21;
    private static final int CONFIRMATION_LENGTH = 25;
    private static final int FLUSH_QUEUE = 1;
    private static final int ID_IS_MTMSN = 32;

    static int idOf(long command) {
        return (int) ((command - 1) % 0xFFFF) + 1;
    }

    byte[] toBytes() {
        int length = 3 + HEADER_LENGTH + 3 + payload.length();
        return ByteBuffer.allocate(3 + length)
                .put((byte) 1)
                .putShort((short) length)
                .put((byte) HEADER)
                .putShort((short) HEADER_LENGTH)
                .putInt(id)
                .put(imei.getBytes(US_ASCII))
                .putShort((short) (ID_IS_MTMSN | (flush ? FLUSH_QUEUE : 0)))
                .put((byte) PAYLOAD)
                .putShort((short) payload.length())
                .put(payload.toArray())
                .array();
    }

    Outcome outcomeOf(byte[] reply) {
        ByteBuffer in = ByteBuffer.wrap(reply);
        boolean framed = in.remaining() >= 3 && in.get() == 1 && Short.toUnsignedInt(in.getShort()) == in.remaining();
        while (framed && in.remaining() >= 3) {
            int element = Byte.toUnsignedInt(in.get());
            int length = Short.toUnsignedInt(in.getShort());
            if (length > in.remaining()) {
                break;
            }
            if (element == CONFIRMATION && length == CONFIRMATION_LENGTH) {
                return confirmation(in);
            }
            in.position(in.position() + length);
        }
        return new Outcome(
                Outcome.Kind.UNKNOWN,
                Sentence.keyed("command.not-a-confirmation").with("carrier", CARRIER_NAME));
    }

    private Outcome confirmation(ByteBuffer in) {
        int confirmedId = in.getInt();
        byte[] confirmedImei = new byte[15];
        in.get(confirmedImei);
        long reference = Integer.toUnsignedLong(in.getInt());
        short status = in.getShort();
        if (status < 0) {
            // A refusal may be of a message whose header Iridium could not read, and so need not echo it.
            return refusal(status);
        }
        if (confirmedId != id || !imei.equals(new String(confirmedImei, US_ASCII))) {
            return new Outcome(
                    Outcome.Kind.UNKNOWN,
                    Sentence.keyed("command.other-confirmed").with("carrier", CARRIER_NAME));
        }
        if (status == 0) {
            return new Outcome(
                    Outcome.Kind.FAILED, Sentence.keyed("command.no-payload").with("carrier", CARRIER_NAME));
        }
        return new Outcome(
                Outcome.Kind.ACCEPTED,
                Sentence.keyed("command.carrier-queued")
                        .with("carrier", CARRIER_NAME)
                        .with("place", status)
                        .with("reference", reference));
    }

    private static Outcome refusal(int status) {
        Sentence why = switch (status) {
            case -1 -> Sentence.keyed("refusal.imei-not-valid");
            case -2 -> Sentence.keyed("refusal.imei-not-provisioned");
            case -3 -> Sentence.keyed("refusal.message-too-big-for-terminal");
            case -4 -> Sentence.keyed("refusal.expected-payload");
            case -5 -> Sentence.keyed("refusal.terminal-queue-full");
            case -6 -> Sentence.keyed("refusal.short-of-resources");
            case -7 -> Sentence.keyed("refusal.message-broke-protocol");
            case -8 -> Sentence.keyed("refusal.ring-alerts-are-off-for-terminal");
            case -9 -> Sentence.keyed("refusal.terminal-not-attached-for-ring-alerts");
            case -10 -> Sentence.keyed("refusal.our-address-may-not-send-to-terminal");
            case -11 -> Sentence.keyed("refusal.mtmsn-out-of-range");
            case -12 -> Sentence.keyed("refusal.our-certificate-was-refused");
            default -> Sentence.keyed("refusal.gave-status-we-do-not-know");
        };
        return new Outcome(
                status == -5 || status == -6 ? Outcome.Kind.RETRY : Outcome.Kind.FAILED,
                Sentence.keyed("command.carrier-refused")
                        .with("carrier", CARRIER_NAME)
                        .with("why", why)
                        .with("status", status));
    }
}
