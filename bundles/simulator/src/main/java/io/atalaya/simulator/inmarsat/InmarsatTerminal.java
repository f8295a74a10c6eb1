package io.atalaya.simulator.inmarsat;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Bytes;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.elb.BitReader;
import io.atalaya.elb.BitWriter;
import io.atalaya.elb.DumpFormat;
import io.atalaya.elb.Model;
import io.atalaya.elb.TripleDes;
import io.atalaya.simulator.Cabled;
import io.atalaya.simulator.Elb;
import io.atalaya.simulator.Memory;
import io.atalaya.simulator.Transmission;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A box with an Inmarsat-C transceiver. It reports to its main DNID, or else to the first that it was given. */
public final class InmarsatTerminal implements Cabled {
    private static final DumpFormat DUMPS = new DumpFormat(3);
    private static final int MAX_MESSAGE = 8000;

    private final int mobile;
    private final int ocean;
    private final Elb box;
    private final Map<Integer, Integer> members = new LinkedHashMap<>();
    private int mainDnid;
    private int references;
    private @Nullable Bytes key;

    /** A record, and the DNID in whose file it belongs. */
    public record Filing(int dnid, Bytes record) {}

    public InmarsatTerminal(int mobile, int ocean, Elb box) {
        this.mobile = mobile;
        this.ocean = ocean;
        this.box = box;
    }

    public synchronized void load(int dnid, int member) {
        members.put(dnid, member);
    }

    public synchronized void encryptWith(Bytes newKey) {
        key = newKey;
    }

    /** Returns its member number in each DNID that it holds. */
    public synchronized Map<Integer, Integer> dnids() {
        return Map.copyOf(members);
    }

    public Elb box() {
        return box;
    }

    int mobile() {
        return mobile;
    }

    int ocean() {
        return ocean;
    }

    public synchronized List<Filing> advanceTo(Instant now) {
        List<Filing> filings = new ArrayList<>();
        Optional<Integer> dnid = members.containsKey(mainDnid)
                ? Optional.of(mainDnid)
                : members.keySet().stream().findFirst();
        box.advanceTo(now)
                .forEach((time, transmissions) ->
                        transmissions.forEach(transmission -> dnid.ifPresent(to -> filings.add(report(
                                to,
                                time,
                                Records.position(
                                        transmission.code(), box.asReported(transmission.fix()), box.model()))))));
        return filings;
    }

    /** Obeys a poll (order 3.2.5.2), and returns what it sends back. */
    public synchronized List<Filing> obey(Poll poll, Instant now) {
        if (poll.command() == 0x0A && box.obeys()) {
            load(poll.dnid(), poll.member());
            mainDnid = poll.text().length() == 25 && poll.text().at(24) == 'A' ? poll.dnid() : mainDnid;
        }
        if (!members.containsKey(poll.dnid()) || !box.obeys()) {
            return List.of();
        }
        List<Filing> answers = new ArrayList<>();
        if (poll.wantsAck() || poll.command() == 0x0A) {
            answers.add(report(
                    poll.dnid(),
                    now,
                    new BitWriter()
                            .put(0x80, 8)
                            .put(0x80 | poll.command(), 8)
                            .put(references & 0xFF, 8)
                            .put(0x01_0000, 40)
                            .toBytes()));
        }
        switch (poll.command()) {
            case 0x00 ->
                answers.add(report(
                        poll.dnid(),
                        now,
                        Records.position(Transmission.ROUTINE, box.asReported(box.fixAt(now)), box.model())));
            case 0x04 -> box.setInterval(1440 / poll.reportsADay());
            case 0x05, 0x06 -> box.setReporting(poll.command() == 0x05);
            case 0x0B -> members.remove(poll.dnid());
            case 0x40 -> answers.addAll(dump(poll, now));
            default -> {}
        }
        return answers;
    }

    /** An error goes out only by the serial port (3.2.6.5.1), so a bad query gets no answer. */
    private List<Filing> dump(Poll poll, Instant now) {
        try {
            DumpQuery query = DUMPS.readQuery(new BitReader(poll.text()), box.model());
            Memory memory = new Memory(box, now);
            List<Bytes> parts = memory.objection(query).isPresent()
                    ? List.of()
                    : memory.parts(query, MAX_MESSAGE, () -> header(query));
            return parts.stream()
                    .map(part -> new Filing(
                            poll.dnid(),
                            Records.message(
                                    ++references, ocean, now, poll.dnid(), mobile, encrypted(poll.dnid(), 0, part))))
                    .toList();
        } catch (FrameException e) {
            return List.of();
        }
    }

    @Override
    public List<Reply> answerOverCable(Bytes question, Instant now) throws FrameException {
        DumpQuery query = DUMPS.readQuery(new BitReader(question), box.model());
        return new Memory(box, now).overCable(query, () -> header(query), () -> header(query));
    }

    private BitWriter header(DumpQuery query) {
        BitWriter out = new BitWriter();
        DUMPS.writeQuery(out, query, box.model());
        return out;
    }

    private Filing report(int dnid, Instant time, Bytes data) {
        int member = requireNonNull(members.get(dnid));
        return new Filing(dnid, Records.report(++references, ocean, time, dnid, member, encrypted(dnid, member, data)));
    }

    private Bytes encrypted(int dnid, int member, Bytes data) {
        return key == null || (box.model().cipherCovers() == Model.Covers.DATA && data.length() == 8)
                ? data
                : TripleDes.apply(
                        key,
                        new BitWriter()
                                .put(0, 32)
                                .put(dnid, 16)
                                .put(Records.stationByte(ocean), 8)
                                .put(member, 8)
                                .toBytes(),
                        data);
    }
}
