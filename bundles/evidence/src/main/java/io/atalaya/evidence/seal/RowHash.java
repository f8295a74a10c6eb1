package io.atalaya.evidence.seal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.atalaya.api.Bytes;
import io.atalaya.store.sql.Columns;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The first 16 bytes of the SHA-256 of a row's values. Each has its length before it, or -1 if it is null. */
final class RowHash {
    private final MessageDigest sha;
    private final ByteBuffer length = ByteBuffer.allocate(Integer.BYTES);

    RowHash() {
        try {
            sha = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has it", e);
        }
    }

    RowHash bytes(byte @Nullable [] value) {
        sha.update(length.putInt(0, value == null ? -1 : value.length).array());
        if (value != null) {
            sha.update(value);
        }
        return this;
    }

    /** A move to PostgreSQL replaces a NUL. */
    RowHash text(@Nullable String value) {
        return bytes(value == null ? null : Columns.text(value).getBytes(UTF_8));
    }

    RowHash number(@Nullable Long value) {
        return bytes(
                value == null
                        ? null
                        : ByteBuffer.allocate(Long.BYTES).putLong(value).array());
    }

    /** SQLite keeps no sign on a zero. */
    RowHash real(@Nullable Double value) {
        return number(value == null ? null : Double.doubleToLongBits(value + 0.0));
    }

    RowHash flag(@Nullable Boolean value) {
        return number(value == null ? null : value ? Long.valueOf(1) : Long.valueOf(0));
    }

    Bytes soFar() {
        try {
            return Bytes.of(Arrays.copyOf(((MessageDigest) sha.clone()).digest(), 16));
        } catch (CloneNotSupportedException e) {
            throw new IllegalStateException("The JDK's can be copied", e);
        }
    }
}
