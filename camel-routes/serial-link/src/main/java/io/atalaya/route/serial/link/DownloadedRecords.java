package io.atalaya.route.serial.link;

import io.atalaya.api.Bytes;
import io.atalaya.api.Event;
import io.atalaya.api.Fix;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.carrier.Refusal;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.dump.Coverage;
import io.atalaya.api.dump.DumpQuery;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What one download has brought so far: its frames, their digest and their records. */
final class DownloadedRecords {
    /** Gives a frame's message. It is asked only if the gateway has accepted the frame. */
    interface Decoding {
        Message message() throws FrameException;
    }

    private final Coverage coverage;
    final DumpQuery query;
    private final List<String> unreadable = new ArrayList<>();
    private final NavigableMap<Instant, Fix> records = new TreeMap<>();
    private final List<Long> frames = new ArrayList<>();
    private final ByteArrayOutputStream wire = new ByteArrayOutputStream();

    DownloadedRecords(DumpQuery query) {
        this.query = query;
        coverage = new Coverage(query, Bytes.EMPTY);
    }

    /** Adds a stored frame, and returns why the download cannot go on, if it cannot. */
    synchronized Optional<String> add(Frame frame, Receipt receipt, Decoding decoding) {
        frames.add(receipt.frame());
        wire.writeBytes(frame.bytes().toArray());
        Refusal refusal = receipt.refusal();
        if (!frame.context().containsKey(Frame.CONTENT)) {
            return Optional.empty();
        }
        if (refusal != null && refusal.reason() == Reason.MALFORMED) {
            // The rest may be sound; and if none is, all can be replayed once the model is known.
            unreadable.add("Frame %d is in quarantine: %s".formatted(receipt.frame(), refusal.detail()));
            return Optional.empty();
        }
        if (refusal != null) {
            return Optional.of("Refused as %s: %s".formatted(Words.of(refusal.reason()), refusal.detail()));
        }
        try {
            Message message = decoding.message();
            of(message).forEach(record -> {
                records.put(record.time(), record);
                coverage.add(record.time());
            });
            return message.notices().stream()
                    .filter(Notice.DumpRefused.class::isInstance)
                    .map(notice -> ((Notice.DumpRefused) notice).error().sentence())
                    .findFirst();
        } catch (FrameException e) {
            return Optional.of(e.refusal().detail());
        }
    }

    /** Returns a message's records, without the report of the current position that heads each Iridium part. */
    static Stream<Fix> of(Message message) {
        return message.reports().stream()
                .filter(report -> report.event() != Event.DUMP)
                .map(Report::fix);
    }

    synchronized List<String> unreadable() {
        return List.copyOf(unreadable);
    }

    synchronized Coverage coverage() {
        return new Coverage(query, coverage.toBytes());
    }

    synchronized NavigableMap<Instant, Fix> records() {
        return new TreeMap<>(records);
    }

    synchronized List<Long> frames() {
        return List.copyOf(frames);
    }

    synchronized Bytes sha256() {
        return Bytes.of(wire.toByteArray()).sha256();
    }
}
