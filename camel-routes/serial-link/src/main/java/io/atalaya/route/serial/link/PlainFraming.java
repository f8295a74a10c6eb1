package io.atalaya.route.serial.link;

import io.atalaya.api.Bytes;
import io.atalaya.api.Serial;
import io.atalaya.api.serial.Framing;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** Our own framing, for want of the maker's: type, 2 bytes of length, body, and CRC-16/CCITT-FALSE over those. */
@Component(property = "service.ranking:Integer=-100")
public final class PlainFraming implements Framing {
    /** Numbered from 1 on the wire. */
    private static final List<Type> TYPES = List.of(Type.values());

    private static final int HEAD = 3;
    private static final int TAIL = 2;
    private static final int MAX_FRAME = HEAD + 0xFFFF + TAIL;

    @Override
    public boolean serves(Serial terminal) {
        return true;
    }

    @Override
    public Bytes wrap(Type type, Bytes body) {
        Bytes framed = Bytes.of(
                        new byte[] {(byte) (TYPES.indexOf(type) + 1), (byte) (body.length() >> 8), (byte) body.length()
                        })
                .concat(body);
        int crc = crc(framed, 0, framed.length());
        return framed.concat(Bytes.of(new byte[] {(byte) (crc >> 8), (byte) crc}));
    }

    @Override
    public Reader newReader() {
        return new Stream();
    }

    private static int crc(Bytes bytes, int from, int to) {
        int crc = 0xFFFF;
        for (int i = from; i < to; i++) {
            crc ^= bytes.at(i) << 8;
            for (int bit = 0; bit < 8; bit++) {
                crc = ((crc << 1) ^ ((crc & 0x8000) == 0 ? 0 : 0x1021)) & 0xFFFF;
            }
        }
        return crc;
    }

    /** Frames have no marker, so after a fault the reader looks for the next place at which a CRC holds. */
    private static final class Stream implements Reader {
        private Bytes pending = Bytes.EMPTY;

        @Override
        public List<Arrival> read(Bytes more, Silence silence) {
            pending = pending.concat(more);
            List<Arrival> arrivals = new ArrayList<>();
            for (Arrival next = next(silence); next != null; next = next(silence)) {
                arrivals.add(next);
                pending = pending.slice(next.wire().length(), pending.length());
            }
            return arrivals;
        }

        private @Nullable Arrival next(Silence silence) {
            int length = lengthAt(0);
            if (isSoundAt(0)) {
                return new Packet(
                        pending.slice(0, length), TYPES.get(pending.at(0) - 1), pending.slice(HEAD, length - TAIL));
            }
            boolean mayBeComing = pending.length() < HEAD || length > pending.length();
            if (pending.length() == 0 || (mayBeComing && silence == Silence.NONE)) {
                return null;
            }
            OptionalInt resumes =
                    IntStream.range(1, pending.length()).filter(this::isSoundAt).findFirst();
            if (length > 0
                    && (resumes.orElse(0) >= length
                            || (resumes.isEmpty() && !mayBeComing && silence != Silence.NONE))) {
                return new Damaged(pending.slice(0, length), "failed its CRC");
            }
            if (resumes.isPresent()) {
                Bytes skipped = pending.slice(0, resumes.getAsInt());
                return length > 0 && skipped.length() > length / 2
                        ? new Damaged(skipped, "was shorter than its length")
                        : new Noise(skipped);
            }
            if (silence == Silence.FINAL) {
                return length > 0 ? new Damaged(pending, "was cut short") : new Noise(pending);
            }
            return pending.length() > 2 * MAX_FRAME ? new Noise(pending.slice(0, MAX_FRAME)) : null;
        }

        /** Returns the length of the frame that could start here, or 0. */
        private int lengthAt(int start) {
            if (start + HEAD > pending.length() || pending.at(start) < 1 || pending.at(start) > TYPES.size()) {
                return 0;
            }
            int body = (pending.at(start + 1) << 8) | pending.at(start + 2);
            return body <= 128 || TYPES.get(pending.at(start) - 1) == Type.DUMP ? HEAD + body + TAIL : 0;
        }

        private boolean isSoundAt(int start) {
            int end = start + lengthAt(start);
            return end > start
                    && end <= pending.length()
                    && crc(pending, start, end - TAIL) == ((pending.at(end - 2) << 8) | pending.at(end - 1));
        }
    }
}
