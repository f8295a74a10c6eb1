package io.atalaya.simulator.iridium;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Bytes;
import io.atalaya.api.Place;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.elb.BitWriter;
import io.atalaya.elb.Model;
import io.atalaya.elb.ModelSetting;
import io.atalaya.elb.TripleDes;
import io.atalaya.simulator.Cabled;
import io.atalaya.simulator.Elb;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A box with an Iridium transceiver. It reports nothing until it holds a CIR. */
public final class IridiumTerminal implements Cabled {
    private final String imei;
    private final Elb box;
    private final Firmware firmware;
    private int momsn;
    private @Nullable Bytes key;

    /** Makes a terminal that holds a CIR or, given 0, none. */
    public IridiumTerminal(String imei, long cir, Elb box) {
        this.imei = imei;
        this.box = box;
        firmware = new Firmware(box, cir);
    }

    /** Makes it a model that encrypts, under the reading that its cipher setting names, and is otherwise the usual one. */
    public void encryptWith(Bytes newKey, String cipher) {
        box.setModel(Map.of(ModelSetting.CIPHER.key(), cipher));
        setKey(newKey);
    }

    /** Gives it the key that it uses if its box's model encrypts. */
    public synchronized void setKey(Bytes newKey) {
        key = newKey;
    }

    public String imei() {
        return imei;
    }

    public Elb box() {
        return box;
    }

    public long cir() {
        return firmware.cir();
    }

    /** Returns what it has passed to the equipment on board. */
    public List<Bytes> dataReceived() {
        return firmware.data();
    }

    /** Advances the simulation to a moment, and returns the sessions that it makes on the way. */
    public synchronized List<MoSession> advanceTo(Instant now) {
        List<MoSession> sessions = new ArrayList<>();
        box.advanceTo(now)
                .forEach((time, transmissions) -> transmissions.stream()
                        .filter(transmission -> cir() != 0)
                        .forEach(transmission -> sessions.add(session(time, 0, firmware.send(transmission)))));
        return sessions;
    }

    /** Takes a command from its mailbox. Returns the session in which it does, and then those that answer. */
    public synchronized List<MoSession> receive(int mtmsn, Bytes command, Instant now) {
        List<MoSession> sessions = new ArrayList<>(List.of(session(now, mtmsn, Bytes.EMPTY)));
        if (box.obeys()) {
            firmware.obey(command, now).forEach(payload -> sessions.add(session(now, 0, payload)));
        }
        return sessions;
    }

    @Override
    public List<Reply> answerOverCable(Bytes query, Instant now) throws FrameException {
        return firmware.answerOverCable(query, now);
    }

    private MoSession session(Instant time, int mtmsn, Bytes payload) {
        momsn = (momsn + 1) & 0xFFFF;
        Place truly = requireNonNull(box.fixAt(time).place());
        Place estimate = new Place(Math.round(truly.lat() * 50) / 50.0, Math.round(truly.lon() * 50) / 50.0);
        long cdr = Integer.toUnsignedLong(Objects.hash(imei, momsn, time));
        Bytes header = new MoSession(cdr, imei, momsn, mtmsn, time, null, Bytes.EMPTY).header();
        return new MoSession(cdr, imei, momsn, mtmsn, time, estimate, encrypted(header, payload));
    }

    private Bytes encrypted(Bytes header, Bytes payload) {
        Model model = box.model();
        if (key == null || !model.encrypts() || payload.length() == 0) {
            return payload;
        }
        Bytes clear = payload.slice(0, model.cipherCovers() == Model.Covers.DATA ? 4 : 0);
        Bytes iv = switch (model.cipher()) {
            case CIR -> Bytes.of(new byte[4]).concat(clear);
            case IMEI -> header.slice(11, 19);
            case IMEI_BCD -> Bytes.fromHex("0" + imei);
            case IMEI_NUMBER ->
                new BitWriter().put(0, 1).put(Long.parseLong(imei), 63).toBytes();
            case HEADER, NONE -> header.slice(header.length() - 8, header.length());
        };
        return clear.concat(TripleDes.apply(key, iv, payload.slice(clear.length(), payload.length())));
    }
}
