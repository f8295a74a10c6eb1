package io.atalaya.codec.iridium;

import io.atalaya.api.Event;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.dump.DumpError;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.elb.BitReader;
import io.atalaya.elb.DumpFormat;
import io.atalaya.elb.EventCodes;
import io.atalaya.elb.FixFields;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what a terminal sends: a report (3.3.6.2), and whatever its code says follows. */
final class Payload {
    static final DumpFormat DUMPS = new DumpFormat(5);

    private static final int CIR_CONFLICT = 0x48;
    private static final int DUMP = 0x50;
    private static final int DUMP_ERROR = 0x51;

    private final BitReader in;
    private final Cir cir;
    private final int code;
    private final Event event;
    private final Fix fix;
    private final List<Notice> notices = new ArrayList<>();

    static Message read(BitReader in) throws FrameException {
        return new Payload(in).readRest();
    }

    private Payload(BitReader in) throws FrameException {
        this.in = in;
        cir = Cir.read(in, "CIR");
        Place place = FixFields.readPlace(in);
        code = in.number("code", 7);
        event = in.means(
                "event",
                switch (code) {
                    case CIR_CONFLICT -> Event.CIR_CONFLICT;
                    case DUMP -> Event.DUMP;
                    case DUMP_ERROR -> Event.DUMP_ERROR;
                    default -> EventCodes.event(code);
                });
        double speed = FixFields.readSpeed(in);
        Integer course = FixFields.readCourse(in);
        boolean fishing = in.flag("fishing");
        fix = new Fix(FixFields.readTime(in, "time"), place, speed, course, fishing);
    }

    private Message readRest() throws FrameException {
        boolean ack = in.flag("ack");
        return switch (code) {
            case CIR_CONFLICT -> conflict();
            case DUMP -> dump();
            case DUMP_ERROR -> dumpError();
            default -> ack ? acknowledgement() : plainReport();
        };
    }

    private Message plainReport() throws FrameException {
        if (event == Event.ROUTINE) {
            notices.add(new Notice.Reported(fix.time()));
        }
        return end(cir, null);
    }

    /** 3.3.6.2.1: only the acknowledgement of a load or a delete names a CIR. */
    private Message acknowledgement() throws FrameException {
        if (in.remaining() < 32) {
            notices.add(new Notice.Acknowledged(fix.time(), null));
            return end(cir, null);
        }
        Cir named = Cir.read(in, "named CIR");
        if (cir.isNone()) {
            notices.add(new Notice.Deleted(fix.time(), named.identifier()));
            return end(named, "The terminal deleted " + named.identifier() + ".");
        }
        if (!named.equals(cir)) {
            throw FrameException.malformed("The acknowledgement comes from %s but names %s as loaded."
                    .formatted(cir.identifier(), named.identifier()));
        }
        notices.add(new Notice.Loaded(fix.time(), named.identifier()));
        return end(cir, "The terminal loaded " + named.identifier() + ".");
    }

    /** 3.3.6.5.2. */
    private Message conflict() throws FrameException {
        Identifier refused = Cir.read(in, "refused CIR").identifier();
        notices.add(new Notice.Conflict(fix.time(), cir.identifier(), refused));
        return end(cir, "The terminal holds %s and refused %s.".formatted(cir.identifier(), refused));
    }

    /** 3.3.6.4.1. */
    private Message dump() throws FrameException {
        DumpQuery query = DUMPS.readQuery(in);
        List<Report> reports = new ArrayList<>(List.of(report(null)));
        for (Fix record : DumpFormat.readRecords(in, query.fields())) {
            reports.add(Report.remembered(record, Source.DUMP));
        }
        return new Message(List.of(cir.identifier()), reports, List.of(new Notice.DumpPart(fix.time(), query)));
    }

    /** 3.3.6.5.1. */
    private Message dumpError() throws FrameException {
        DumpError error = readDumpError(in);
        notices.add(new Notice.DumpRefused(fix.time(), error));
        return end(cir, error.sentence());
    }

    static DumpError readDumpError(BitReader in) throws FrameException {
        Cir.read(in, "command's CIR");
        in.flag("command's ack");
        in.number("command's code", 7);
        return DUMPS.readError(in);
    }

    /** Bytes left over mean some other format, whose first 129 bits only happened to read as a report. */
    private Message end(Cir claimed, @Nullable String detail) throws FrameException {
        if (in.remaining() >= 8) {
            throw FrameException.malformed(
                    "The payload length is %d bytes too long for code %02x.".formatted(in.remaining() / 8, code));
        }
        return new Message(List.of(claimed.identifier()), List.of(report(detail)), notices);
    }

    private Report report(@Nullable String detail) {
        return new Report(fix, Source.LIVE, event, code, detail);
    }
}
