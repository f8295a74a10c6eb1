package io.atalaya.simulator.iridium;

import io.atalaya.api.Bytes;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.dump.DumpError;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.elb.BitReader;
import io.atalaya.elb.BitWriter;
import io.atalaya.elb.DumpFormat;
import io.atalaya.simulator.Cabled;
import io.atalaya.simulator.Elb;
import io.atalaya.simulator.Memory;
import io.atalaya.simulator.Transmission;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** What an Iridium terminal does with each command, and what it sends back (order 3.3.5.2). */
final class Firmware {
    static final DumpFormat DUMPS = new DumpFormat(5);

    private static final int MAX_PAYLOAD = 1960;

    private final Elb box;
    private final List<Bytes> data = new CopyOnWriteArrayList<>();
    private volatile long cir;

    Firmware(Elb box, long cir) {
        this.box = box;
        this.cir = cir;
    }

    long cir() {
        return cir;
    }

    List<Bytes> data() {
        return List.copyOf(data);
    }

    /** Returns the payloads that answer a command. One that is unreadable, or for another CIR, gets none. */
    List<Bytes> obey(Bytes command, Instant now) {
        try {
            BitReader in = new BitReader(command);
            long addressed = in.wide("CIR", 32);
            boolean ack = in.flag("ack");
            int code = in.number("code", 7);
            if (code == 0x05) {
                return List.of(load(addressed, now));
            }
            if (addressed != cir || cir == 0) {
                return List.of();
            }
            if (code == 0x06) {
                cir = 0;
                return List.of(end(report(Transmission.ROUTINE, now, true).put(addressed, 32)));
            }
            Stream<Bytes> acknowledgement =
                    ack ? Stream.of(end(report(Transmission.ROUTINE, now, true))) : Stream.empty();
            return Stream.concat(acknowledgement, carryOut(code, ack, in, now).stream())
                    .toList();
        } catch (FrameException e) {
            return List.of();
        }
    }

    private List<Bytes> carryOut(int code, boolean ack, BitReader in, Instant now) throws FrameException {
        switch (code) {
            case 0x00 -> {
                return List.of(end(report(Transmission.ROUTINE, now, false)));
            }
            case 0x01 -> {
                return dump(DUMPS.readQuery(in, box.model()), ack, now);
            }
            case 0x02 -> box.setInterval(in.number("minutes", 11, 15, 1440));
            case 0x03, 0x04 -> box.setReporting(code == 0x03);
            case 0x07 -> data.add(in.bytes("data", in.remaining() / 8));
            default -> throw FrameException.malformed("No such command.");
        }
        return List.of();
    }

    private Bytes load(long offered, Instant now) {
        if (cir != 0 && cir != offered) {
            return end(report(0x48, now, false).put(offered, 32));
        }
        cir = offered;
        return end(report(Transmission.ROUTINE, now, true).put(cir, 32));
    }

    private List<Bytes> dump(DumpQuery query, boolean ack, Instant now) {
        Memory memory = new Memory(box, now);
        Optional<DumpError.Rule> objection = memory.objection(query);
        if (objection.isPresent()) {
            BitWriter out = report(0x51, now, false).put(cir, 32).put(ack).put(0x01, 7);
            DUMPS.writeQuery(out, query, box.model());
            memory.writeError(out, objection.get());
            return List.of(out.toBytes());
        }
        return memory.parts(query, MAX_PAYLOAD, () -> dumpHeader(query, now));
    }

    /** The port answers whichever CIR the query names, with its own, and an error has no report ahead of it. */
    List<Cabled.Reply> answerOverCable(Bytes command, Instant now) throws FrameException {
        BitReader in = new BitReader(command);
        Bytes head = in.bytes("CIR, ack and code", 5);
        DumpQuery query = DUMPS.readQuery(in, box.model());
        return new Memory(box, now).overCable(query, () -> dumpHeader(query, now), () -> {
            BitWriter echo = new BitWriter().put(head);
            DUMPS.writeQuery(echo, query, box.model());
            return echo;
        });
    }

    private BitWriter dumpHeader(DumpQuery query, Instant now) {
        BitWriter out = report(0x50, now, false);
        DUMPS.writeQuery(out, query, box.model());
        return out;
    }

    private BitWriter report(int code, Instant now, boolean ack) {
        return Payloads.begin(cir, code, box.asReported(box.fixAt(now)), ack, box.model());
    }

    Bytes send(Transmission transmission) {
        return end(Payloads.begin(cir, transmission.code(), box.asReported(transmission.fix()), false, box.model()));
    }

    private Bytes end(BitWriter report) {
        return Payloads.end(report, box.model());
    }
}
