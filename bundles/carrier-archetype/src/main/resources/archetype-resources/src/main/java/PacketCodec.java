package ${package};

import static java.nio.charset.StandardCharsets.US_ASCII;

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
import io.atalaya.api.carrier.Report;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.api.language.Sentence;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;

/** Reads lines such as {@code 4711,2026-03-01T09:00:00Z,42.25,-9.5;}. Put your carrier's format here, and keep it pure. */
@Component
public final class LineCodec implements Codec {
    static final String CARRIER = "${carrier}";

    private static final Pattern LINE = Pattern.compile("([0-9]{1,9}),([-0-9T:]{19}Z),(-?[0-9.]{1,12}),(-?[0-9.]{1,12});");

    @Override
    public String carrier() {
        return CARRIER;
    }

    @Override
    public Envelope open(Frame frame) throws FrameException {
        String id = line(frame.bytes()).group(1);
        return new Envelope(new Sender.Holder(IdEnroller.identity(id)), frame.received(), List.of(), Map.of("id", id));
    }

    @Override
    public Message decode(Frame frame, TerminalSettings terminal) throws FrameException {
        Report report = new Report(fix(line(frame.bytes())), Source.LIVE, Event.ROUTINE, null, null);
        return new Message(List.of(), List.of(report), List.of());
    }

    @Override
    public void explain(Bytes message, TerminalSettings terminal, Consumer<Field> fields) throws FrameException {
        Matcher line = line(message);
        fields.accept(new Field("id", 0, line.group(1)));
        Fix fix = fix(line);
        fields.accept(new Field("time", 0, fix.time().toString()));
        fields.accept(new Field("place", 0, String.valueOf(fix.place())));
    }

    private static Matcher line(Bytes message) throws FrameException {
        Matcher line = LINE.matcher(new String(message.toArray(), US_ASCII));
        if (!line.matches()) {
            throw FrameException.malformed(Sentence.keyed("frame.${carrier}-bad-line"));
        }
        return line;
    }

    /** What the terminal does not say is null, never 0. */
    private static Fix fix(Matcher line) throws FrameException {
        try {
            Place place = Place.rounded(Double.parseDouble(line.group(3)), Double.parseDouble(line.group(4)));
            return new Fix(Instant.parse(line.group(2)), place, null, null, null);
        } catch (DateTimeParseException | IllegalArgumentException e) {
            throw FrameException.malformed(Sentence.keyed("frame.${carrier}-bad-fix").with("cause", e.getMessage()));
        }
    }
}
