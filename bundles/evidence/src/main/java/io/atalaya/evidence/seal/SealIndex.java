package io.atalaya.evidence.seal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.atalaya.api.Bytes;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Whose each row of a seal is, and of what time, so that a removed row can be laid to its vessel and period. It also lists the
 * older frames that were replayed since the seal before, as a replay may find a frame's terminal.
 *
 * @param trail the audit trail's last entry when the rows were read
 */
record SealIndex(long trail, List<Item> items) {
    /** The action of the entry that holds the index of a seal of release 1.1. */
    static final String ACTION = "seal-index";

    /**
     * @param owner the CRC-32 of {@link SealTable.Row#owner}
     * @param extra a digest of what the row's sealed hash leaves out: a refused frame's verdict, or a CFR that release 1.1 added
     */
    record Item(
            SealTable.Kind kind,
            long id,
            int owner,
            long time,
            @Nullable Bytes extra) {
        private static final long UNKNOWN = Long.MIN_VALUE;

        static Item of(SealTable.Kind kind, SealTable.Row row, @Nullable Bytes extra) {
            return new Item(kind, row.id(), keyOf(row.owner()), row.time(), extra);
        }

        /** For a row that was already changed or removed when its seal was indexed. */
        static Item unknown(SealTable.Kind kind, long id) {
            return new Item(kind, id, 0, UNKNOWN, null);
        }

        boolean isUnknown() {
            return time == UNKNOWN;
        }
    }

    static int keyOf(String owner) {
        CRC32 crc = new CRC32();
        crc.update(owner.getBytes(UTF_8));
        return (int) crc.getValue();
    }

    LongSummaryStatistics times() {
        return items.stream()
                .filter(item -> !item.isUnknown())
                .mapToLong(Item::time)
                .summaryStatistics();
    }

    /** For each item: two flags, how far its id and its time are from the last one's, its owner, and any extra digest. */
    Bytes pack() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        long id = 0;
        long time = 0;
        for (Item item : items) {
            out.write((item.kind == SealTable.Kind.FRAMES ? 0 : 1) | (item.extra == null ? 0 : 2));
            SealedHashes.write(item.id - id, out);
            long step = item.time - time;
            SealedHashes.write((step << 1) ^ (step >> 63), out);
            out.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(item.owner).array());
            if (item.extra != null) {
                out.writeBytes(item.extra.toArray());
            }
            id = item.id;
            time = item.time;
        }
        return Bytes.of(out.toByteArray());
    }

    static SealIndex unpack(long trail, Bytes packed) {
        List<Item> items = new ArrayList<>();
        ByteBuffer in = ByteBuffer.wrap(packed.toArray());
        for (long id = 0, time = 0; in.hasRemaining(); ) {
            int flags = in.get();
            id += SealedHashes.read(in);
            long step = SealedHashes.read(in);
            time += (step >>> 1) ^ -(step & 1);
            int owner = in.getInt();
            Bytes extra = null;
            if ((flags & 2) != 0) {
                extra = packed.slice(in.position(), in.position() + SealedHashes.HASH_BYTES);
                in.position(in.position() + SealedHashes.HASH_BYTES);
            }
            items.add(new Item(
                    (flags & 1) == 0 ? SealTable.Kind.FRAMES : SealTable.Kind.POSITIONS, id, owner, time, extra));
        }
        return new SealIndex(trail, items);
    }
}
