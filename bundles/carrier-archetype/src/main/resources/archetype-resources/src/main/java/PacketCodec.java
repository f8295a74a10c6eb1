package ${package};

import io.atalaya.api.Bytes;
import io.atalaya.api.Event;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Codec;
import io.atalaya.api.carrier.Envelope;
import io.atalaya.api.carrier.Field;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.api.language.Sentence;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Component;

/** Reads a terminal's packets. Put your carrier's format in {@code read}, and keep it pure. */
@Component
public final class PacketCodec implements Codec {
    static final String CARRIER = "${carrier}";

    private static final int BYTES = 19;
    private static final int REPORT = 1;
    private static final int INTERVAL_ACKNOWLEDGED = 2;

    private record Packet(long type, String id, Fix fix) {}

    @Override
    public String carrier() {
        return CARRIER;
    }

    @Override
    public Envelope open(Frame frame) throws FrameException {
        String id = read(frame.bytes(), field -> {}).id();
        return new Envelope(new Sender.Holder(IdEnroller.identity(id)), frame.received(), List.of(), Map.of("id", id));
    }

    /** A live routine report ends a poll by itself. Any other command stays sent until its notice is given here. */
    @Override
    public Message decode(Frame frame, TerminalSettings terminal) throws FrameException {
        Packet packet = read(frame.bytes(), field -> {});
        Report report = new Report(packet.fix(), Source.LIVE, Event.ROUTINE, null, null);
        List<Notice> notices = packet.type() == INTERVAL_ACKNOWLEDGED
                ? List.of(new Notice.Acknowledged(packet.fix().time(), "interval"))
                : List.of();
        return new Message(List.of(), List.of(report), notices);
    }

    @Override
    public void explain(Bytes message, TerminalSettings terminal, Consumer<Field> fields) throws FrameException {
        read(message, fields);
    }

    private static Packet read(Bytes message, Consumer<Field> fields) throws FrameException {
        if (message.length() != BYTES) {
            throw FrameException.malformed(Sentence.keyed("frame.${carrier}-bad-length")
                    .with("length", message.length())
                    .with("expected", BYTES));
        }
        ByteBuffer in = ByteBuffer.wrap(message.toArray());
        checked(fields, "length", 16, in.getShort(), BYTES - 2, BYTES - 2);
        long type = checked(fields, "type", 8, in.get(), REPORT, INTERVAL_ACKNOWLEDGED);
        long id = checked(fields, "id", 32, in.getInt(), 0, 999_999_999);
        long seconds = checked(fields, "time", 32, Integer.toUnsignedLong(in.getInt()), 1, Long.MAX_VALUE);
        long lat = checked(fields, "latitude", 32, in.getInt(), -90_000_000, 90_000_000);
        long lon = checked(fields, "longitude", 32, in.getInt(), -180_000_000, 180_000_000);
        // What the terminal does not say, here its speed and course, is null and never 0.
        Fix fix = new Fix(Instant.ofEpochSecond(seconds), Place.rounded(lat / 1e6, lon / 1e6), null, null, null);
        return new Packet(type, Long.toString(id), fix);
    }

    private static long checked(Consumer<Field> fields, String name, int bits, long value, long min, long max)
            throws FrameException {
        fields.accept(new Field(name, bits, Long.toString(value)));
        if (value < min || value > max) {
            throw FrameException.malformed(Sentence.keyed("frame.${carrier}-bad-field")
                    .with("field", name)
                    .with("value", value));
        }
        return value;
    }
}
