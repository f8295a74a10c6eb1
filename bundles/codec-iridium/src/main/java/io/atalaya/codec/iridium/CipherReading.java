package io.atalaya.codec.iridium;

import io.atalaya.api.Bytes;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Field;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.elb.BitReader;
import io.atalaya.elb.BitWriter;
import io.atalaya.elb.Decryption;
import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The order takes the IV from "the clear header" (3.3.5.1.3) and does not say which; a terminal's setting chooses. */
enum CipherReading {
    /** The last 8 bytes of the MO header, with the whole payload encrypted. */
    HEADER,
    /** Four zero bytes and the CIR, with what follows the CIR encrypted. */
    CIR;

    /** Reads a payload, which may come without its header, as the terminal's settings say. */
    static Message read(
            @Nullable MoHeader header, Bytes payload, TerminalSettings terminal, @Nullable Consumer<Field> trace)
            throws FrameException {
        String setting = terminal.values().get(Decryption.CIPHER);
        if (setting == null) {
            return Payload.read(new BitReader(payload, trace));
        }
        Instant sent = header == null ? null : header.time();
        if (Words.parse(CipherReading.class, Decryption.CIPHER, setting) == CIR) {
            Bytes cir = new BitReader(payload).bytes("CIR", 4);
            return Decryption.read(
                    terminal,
                    Bytes.of(new byte[4]).concat(cir),
                    payload.slice(4, payload.length()),
                    sent,
                    plain -> Payload.read(new BitReader(cir.concat(plain), trace)));
        }
        if (header == null) {
            throw FrameException.malformed("This terminal's cipher needs the MO header: give the whole message.");
        }
        Bytes iv = new BitWriter()
                .put(header.momsn(), 16)
                .put(header.mtmsn(), 16)
                .put(header.time().getEpochSecond(), 32)
                .toBytes();
        return Decryption.read(terminal, iv, payload, sent, plain -> Payload.read(new BitReader(plain, trace)));
    }
}
