package io.atalaya.simulator.iridium;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.atalaya.api.Bytes;
import io.atalaya.elb.BitWriter;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** A message from the centre, as the gateway received it. */
public record Mail(String from, int id, String imei, int flags, Bytes payload, Instant received) {
    static Mail read(Socket connection, Instant now) throws IOException {
        DataInputStream in = new DataInputStream(connection.getInputStream());
        if (in.readUnsignedByte() != 1) {
            throw new IOException("Not DirectIP");
        }
        DataInputStream elements = new DataInputStream(new ByteArrayInputStream(in.readNBytes(in.readUnsignedShort())));
        Map<Integer, byte[]> byId = new HashMap<>();
        while (elements.available() > 0) {
            byId.put(elements.readUnsignedByte(), elements.readNBytes(elements.readUnsignedShort()));
        }
        DataInputStream header = new DataInputStream(new ByteArrayInputStream(byId.getOrDefault(0x41, new byte[0])));
        return new Mail(
                connection.getInetAddress().getHostAddress(),
                header.readInt(),
                new String(header.readNBytes(15), US_ASCII),
                header.readUnsignedShort(),
                Bytes.of(byId.getOrDefault(0x42, new byte[0])),
                now);
    }

    public boolean flushesQueue() {
        return (flags & 1) != 0;
    }

    Bytes confirmation(long reference, int status) {
        BitWriter content = new BitWriter()
                .put(Integer.toUnsignedLong(id), 32)
                .put(Bytes.of(imei.getBytes(US_ASCII)))
                .put(reference, 32)
                .put(status & 0xFFFF, 16);
        return DirectIpElements.message(DirectIpElements.element(0x44, content.toBytes()));
    }
}
