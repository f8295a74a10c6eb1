package io.atalaya.codec.iridium;

import static java.util.Objects.requireNonNullElse;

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
import io.atalaya.api.language.Sentence;
import io.atalaya.elb.BitReader;
import io.atalaya.elb.DumpFormat;
import io.atalaya.elb.DumpRecords;
import io.atalaya.elb.EventCodes;
import io.atalaya.elb.FixFields;
import io.atalaya.elb.Model;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what a terminal sends: a report (3.3.6.2), and whatever its code says follows. */
final class Payload {
    static final DumpFormat DUMPS = new DumpFormat(5);

    private static final int CIR_CONFLICT = 0x48;
    private static final int DUMP = 0x50;
    private static final int DUMP_ERROR = 0x51;
    private static final int PADDING_BITS = 7;

    private final BitReader in;
    private final Model model;
    private final Cir cir;
    private final int code;
    private final Event event;
    private final Fix fix;
    private final List<Notice> notices = new ArrayList<>();

    /** Reads a payload, and checks it for noise against {@code session}, its DirectIP message. That is null on a cable. */
    static Message read(BitReader in, Model model, @Nullable MoMessage session) throws FrameException {
        Payload payload = new Payload(in, model);
        boolean ack = in.flag("ack");
        if (session != null) {
            NoiseCheck.require(payload.report(null), payload.endsCleanly(ack), session);
        }
        return payload.readRest(ack);
    }

    private Payload(BitReader in, Model model) throws FrameException {
        this.in = in;
        this.model = model;
        cir = Cir.read(in, "CIR");
        Place place = FixFields.readPlace(in, model);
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
        fix = new Fix(FixFields.readTime(in, "time", model), place, speed, course, fishing);
    }

    /** Says whether what follows the report is zeros, or else something that is checked as it is read. */
    private boolean endsCleanly(boolean ack) throws FrameException {
        return in.peek("padding", PADDING_BITS) == 0 || code == DUMP || code == DUMP_ERROR || (ack && namesItsCir());
    }

    private boolean namesItsCir() throws FrameException {
        return in.remaining() >= Cir.BITS && (cir.isNone() || in.peek("named CIR", Cir.BITS) == cir.number());
    }

    private Message readRest(boolean ack) throws FrameException {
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
        // Where any bytes may follow, exactly four are still taken for a CIR.
        boolean fourBytes =
                in.remaining() / 8 == Cir.BITS / 8 && requireNonNullElse(model.extraBytes(), 0) < Cir.BITS / 8;
        if (!namesItsCir() && !fourBytes) {
            notices.add(new Notice.Acknowledged(fix.time(), null));
            return end(cir, null);
        }
        Cir named = Cir.read(in, "named CIR");
        if (cir.isNone()) {
            notices.add(new Notice.Deleted(fix.time(), named.identifier()));
            return end(named, "The terminal deleted " + named.identifier() + ".");
        }
        if (!named.equals(cir)) {
            throw FrameException.malformed(Sentence.keyed("frame.other-cir-loaded")
                    .with("sender", cir.identifier())
                    .with("named", named.identifier()));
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
        DumpQuery query = DUMPS.readQuery(in, model);
        List<Report> reports = new ArrayList<>(List.of(report(null)));
        for (Fix record : DumpRecords.read(in, query, model)) {
            reports.add(Report.remembered(record, Source.DUMP));
        }
        return new Message(List.of(cir.identifier()), reports, List.of(new Notice.DumpPart(fix.time(), query)));
    }

    /** 3.3.6.5.1. */
    private Message dumpError() throws FrameException {
        DumpError error = readDumpError(in, model);
        notices.add(new Notice.DumpRefused(fix.time(), error));
        return end(cir, error.sentence());
    }

    static DumpError readDumpError(BitReader in, Model model) throws FrameException {
        Cir.read(in, "command's CIR");
        in.flag("command's ack");
        in.number("command's code", 7);
        return DUMPS.readError(in, model);
    }

    /** The order gives the least that a report holds (3.3.6.2, point 3). A maker's further bytes stay in the frame. */
    private Message end(Cir claimed, @Nullable String detail) throws FrameException {
        int extra = in.remaining() / 8;
        if (model.extraBytes() != null && extra > model.extraBytes()) {
            throw FrameException.malformed(Sentence.keyed("frame.extra-bytes")
                    .with("bytes", extra)
                    .with("code", "%02x".formatted(code))
                    .with("allowed", model.extraBytes()));
        }
        if (extra > 0) {
            in.skipUntil(extra * 8);
            in.bytes("the maker's own", extra);
        }
        return new Message(List.of(claimed.identifier()), List.of(report(detail)), notices);
    }

    private Report report(@Nullable String detail) {
        return new Report(fix, Source.LIVE, event, code, detail);
    }
}
