package io.atalaya.camel.runtime;

import jakarta.mail.MessagingException;
import jakarta.mail.Part;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Takes the start of a mail, and breaks off its download there. */
final class LimitedBuffer extends OutputStream {
    private final ByteArrayOutputStream start = new ByteArrayOutputStream();
    private final int limit;

    LimitedBuffer(int limit) {
        this.limit = limit;
    }

    byte[] filledBy(Part mail) throws IOException, MessagingException {
        try {
            mail.writeTo(this);
        } catch (IOException e) {
            if (start.size() < limit) {
                throw e;
            }
        }
        return start.toByteArray();
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        start.write(bytes, offset, Math.min(length, limit - start.size()));
        if (start.size() == limit) {
            throw new IOException("Full");
        }
    }
}
