package io.atalaya.elb;

import io.atalaya.api.Bytes;
import java.util.Arrays;

/** Packs fields, most significant bit first, and pads the last byte with zeros. */
public final class BitWriter {
    private byte[] content = new byte[32];
    private int position;

    public BitWriter put(long value, int bits) {
        if (value >>> bits != 0) {
            throw new IllegalArgumentException(value + " does not fit in " + bits + " bits");
        }
        if (position + bits > content.length * 8) {
            content = Arrays.copyOf(content, content.length * 2);
        }
        for (int bit = bits - 1; bit >= 0; bit--, position++) {
            content[position / 8] |= (byte) (((value >> bit) & 1) << (7 - position % 8));
        }
        return this;
    }

    public BitWriter put(boolean flag) {
        return put(flag ? 1 : 0, 1);
    }

    public BitWriter put(Bytes bytes) {
        for (int i = 0; i < bytes.length(); i++) {
            put(bytes.at(i), 8);
        }
        return this;
    }

    public int bitCount() {
        return position;
    }

    public Bytes toBytes() {
        return Bytes.of(Arrays.copyOf(content, (position + 7) / 8));
    }
}
