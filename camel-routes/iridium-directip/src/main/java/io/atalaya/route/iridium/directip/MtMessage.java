package io.atalaya.route.iridium.directip;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.atalaya.api.Bytes;
import io.atalaya.api.command.CommandLink.Outcome;
import java.nio.ByteBuffer;

/**
 * A mobile-terminated DirectIP message, and the reading of Iridium's confirmation of it.
 *
 * @param id from 1 to 65535; Iridium is told to use it as the MTMSN, by which a later session shows delivery
 * @param flush whether Iridium should first drop what it holds for the terminal
 */
record MtMessage(int id, String imei, Bytes payload, boolean flush) {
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
        return new Outcome(Outcome.Kind.UNKNOWN, "Iridium's reply was not a confirmation.");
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
            return new Outcome(Outcome.Kind.UNKNOWN, "Iridium confirmed some other message.");
        }
        if (status == 0) {
            return new Outcome(
                    Outcome.Kind.FAILED, "Iridium saw no payload in the message, and queued nothing (status 0).");
        }
        return new Outcome(
                Outcome.Kind.ACCEPTED,
                "Iridium queued it in place %d, as its message %d.".formatted(status, reference));
    }

    private static Outcome refusal(int status) {
        String why = switch (status) {
            case -1 -> "the IMEI is not valid";
            case -2 -> "the IMEI is not provisioned";
            case -3 -> "the message is too big for the terminal";
            case -4 -> "it expected a payload";
            case -5 -> "the terminal's queue is full";
            case -6 -> "it is short of resources";
            case -7 -> "the message broke the protocol";
            case -8 -> "ring alerts are off for the terminal";
            case -9 -> "the terminal is not attached for ring alerts";
            case -10 -> "our address may not send to the terminal";
            case -11 -> "the MTMSN is out of range";
            case -12 -> "our certificate was refused";
            default -> "it gave a status that we do not know";
        };
        return new Outcome(
                status == -5 || status == -6 ? Outcome.Kind.RETRY : Outcome.Kind.FAILED,
                "Iridium refused it: %s (status %d).".formatted(why, status));
    }
}
