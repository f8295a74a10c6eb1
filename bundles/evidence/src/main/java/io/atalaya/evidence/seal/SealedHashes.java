package io.atalaya.evidence.seal;

import io.atalaya.api.Bytes;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;

/** The rows of one table under one seal, packed: for each, how far its id and its frame are from the last one's, and its hash. */
final class SealedHashes {
    static final int HASH_BYTES = 16;

    record Hashed(long id, long frame, Bytes hash) {}

    private SealedHashes() {}

    static Bytes pack(List<SealTable.Row> rows) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        long id = 0;
        long frame = 0;
        for (SealTable.Row row : rows) {
            write(row.id() - id, packed);
            write(row.frame() - frame, packed);
            packed.writeBytes(row.hash().toArray());
            id = row.id();
            frame = row.frame();
        }
        return Bytes.of(packed.toByteArray());
    }

    /** Returns the wanted ones, by id and in order. */
    static Map<Long, Hashed> unpack(Bytes packed, LongPredicate wanted) {
        Map<Long, Hashed> hashes = new LinkedHashMap<>();
        ByteBuffer in = ByteBuffer.wrap(packed.toArray());
        for (long id = 0, frame = 0; in.hasRemaining(); in.position(in.position() + HASH_BYTES)) {
            id += read(in);
            frame += read(in);
            if (wanted.test(id)) {
                hashes.put(id, new Hashed(id, frame, packed.slice(in.position(), in.position() + HASH_BYTES)));
            }
        }
        return hashes;
    }

    /** Seven bits to a byte, the lowest first. */
    static void write(long number, ByteArrayOutputStream out) {
        long rest = number;
        for (; rest >>> 7 != 0; rest >>>= 7) {
            out.write((int) (rest & 0x7F) | 0x80);
        }
        out.write((int) rest);
    }

    static long read(ByteBuffer in) {
        long number = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in.get();
            number |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return number;
            }
        }
    }
}
