package io.atalaya.codec.iridium;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.atalaya.api.Bytes;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Field;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.api.language.Sentence;
import io.atalaya.elb.BitReader;
import io.atalaya.elb.BitWriter;
import io.atalaya.elb.Decryption;
import io.atalaya.elb.Model;
import io.atalaya.elb.ModelSetting;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a payload through its terminal's cipher, if it has one (3.3.5.1.3). */
final class PayloadCipher {
    private static final int CIR_BYTES = 4;

    private PayloadCipher() {}

    /** Returns each way in which a terminal may encrypt, starting with none. */
    static List<Map<String, String>> readings() {
        return Stream.of(Model.Cipher.values())
                .flatMap(cipher -> Stream.of(Model.Covers.values())
                        .filter(covers ->
                                covers == Model.Covers.ALL ? cipher != Model.Cipher.CIR : cipher != Model.Cipher.NONE)
                        .map(covers -> Map.of(
                                ModelSetting.CIPHER.key(),
                                Words.of(cipher),
                                ModelSetting.CIPHER_COVERS.key(),
                                Words.of(covers))))
                .toList();
    }

    /** {@code session} is null for a payload that was typed in without its message. */
    static Message read(
            @Nullable MoMessage session, Bytes payload, TerminalSettings terminal, @Nullable Consumer<Field> trace)
            throws FrameException {
        Model model = Model.of(terminal.values());
        if (!model.encrypts()) {
            return Payload.read(new BitReader(payload, trace), model, session);
        }
        Bytes clear = new BitReader(payload).bytes("CIR", model.cipherCovers() == Model.Covers.DATA ? CIR_BYTES : 0);
        return Decryption.read(
                terminal.key(),
                model.cipher() == Model.Cipher.CIR ? Bytes.of(new byte[4]).concat(clear) : iv(model.cipher(), session),
                payload.slice(clear.length(), payload.length()),
                plain -> Payload.read(new BitReader(clear.concat(plain), trace), model, session));
    }

    private static Bytes iv(Model.Cipher cipher, @Nullable MoMessage session) throws FrameException {
        if (session == null) {
            throw FrameException.malformed(Sentence.keyed("frame.needs-header"));
        }
        MoHeader header = session.header();
        String imei = header.imei().digits();
        return switch (cipher) {
            case IMEI -> Bytes.of(imei.substring(imei.length() - 8).getBytes(US_ASCII));
            case IMEI_BCD -> Bytes.fromHex("0" + imei);
            case IMEI_NUMBER -> Bytes.fromHex("%016x".formatted(Long.parseLong(imei)));
            default ->
                new BitWriter()
                        .put(header.momsn(), 16)
                        .put(header.mtmsn(), 16)
                        .put(header.time().getEpochSecond(), 32)
                        .toBytes();
        };
    }
}
