package io.atalaya.codec.inmarsat;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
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
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.elb.BitReader;
import io.atalaya.elb.CableFrames;
import io.atalaya.elb.Decryption;
import io.atalaya.elb.DumpFormat;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** Reads a station's records. A report names its terminal by DNID and member, and all else by mobile number. */
@Component
public final class InmarsatCodec implements Codec {
    static final String CARRIER = "inmarsat";
    static final DumpFormat DUMPS = new DumpFormat(3);

    @Override
    public String carrier() {
        return CARRIER;
    }

    @Override
    public Envelope open(Frame frame) throws FrameException {
        if (frame.source() == Source.SERIAL) {
            return CableFrames.open(frame);
        }
        LesRecord record = new LesRecord(new BitReader(frame.bytes()));
        return new Envelope(new Sender.Holder(record.sender), record.stored, List.of(), record.fields);
    }

    @Override
    public Message decode(Frame frame, TerminalSettings terminal) throws FrameException {
        return frame.source() == Source.SERIAL ? fromCable(frame) : decode(frame.bytes(), terminal, null);
    }

    private static Message fromCable(Frame frame) throws FrameException {
        BitReader in = new BitReader(frame.body());
        return CableFrames.isError(frame)
                ? Message.EMPTY.after(new Notice.DumpRefused(frame.received(), DUMPS.readError(in)))
                : CableFrames.asSerial(List.of(), dump(in, frame.received()));
    }

    @Override
    public void explain(Bytes message, TerminalSettings terminal, Consumer<Field> fields) throws FrameException {
        decode(message, terminal, fields);
    }

    private static Message decode(Bytes bytes, TerminalSettings terminal, @Nullable Consumer<Field> trace)
            throws FrameException {
        LesRecord record = new LesRecord(new BitReader(bytes, trace));
        String reference = Long.toString(record.reference);
        if (record.type.isNotice()) {
            return Message.EMPTY.after(
                    record.type == LesRecord.Type.DELIVERED
                            ? new Notice.Delivered(reference)
                            : new Notice.Undelivered(reference, record.failure()));
        }
        Decryption.Reading reading = data -> read(record, data, terminal, trace);
        return terminal.values().containsKey(Decryption.CIPHER)
                ? Decryption.read(terminal, record.iv(), record.data, record.stored, reading)
                : reading.read(record.data);
    }

    private static Message read(
            LesRecord record, Bytes data, TerminalSettings terminal, @Nullable Consumer<Field> trace)
            throws FrameException {
        BitReader in = new BitReader(data, trace);
        if (record.type == LesRecord.Type.REPORT) {
            return new DataReport(in, record, terminal).read();
        }
        if (record.type == LesRecord.Type.DNID_MESSAGE && !record.isText()) {
            return dump(in, record.stored);
        }
        // A crew's message is kept in its frame, and says nothing that the gateway acts on.
        in.means("text", new String(data.toArray(), ISO_8859_1));
        return Message.EMPTY;
    }

    /** 3.2.6.4.1. No code marks a message as a dump, so it must make sense as one from end to end. */
    private static Message dump(BitReader in, Instant stored) throws FrameException {
        DumpQuery query = DUMPS.readQuery(in);
        if (query.fields().isEmpty() || query.to().isBefore(query.from())) {
            throw FrameException.malformed("The data is no dump: its query is " + query + ".");
        }
        List<Report> reports = new ArrayList<>();
        for (Fix record : DumpFormat.readRecords(in, query.fields())) {
            if (record.time().isBefore(query.from().minus(Duration.ofDays(366)))
                    || record.time().isAfter(query.to())) {
                throw FrameException.malformed("The time of dump record %d, %s, lies outside its query."
                        .formatted(reports.size() + 1, record.time()));
            }
            reports.add(Report.remembered(record, Source.DUMP));
        }
        return new Message(List.of(), reports, List.of(new Notice.DumpPart(stored, query)));
    }
}
