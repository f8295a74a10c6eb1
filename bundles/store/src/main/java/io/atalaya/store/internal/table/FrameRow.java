package io.atalaya.store.internal.table;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Bytes;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.carrier.Refusal;
import io.atalaya.api.evidence.StoredFrame;
import io.atalaya.api.language.Sentence;
import io.atalaya.store.FrameFile;
import io.atalaya.store.Verdict;
import io.atalaya.store.sql.Columns;
import io.atalaya.store.sql.Statements;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "frame")
class FrameRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    // What arrived is evidence, and is never written again.
    @Column(updatable = false)
    byte[] digest;

    @Column(updatable = false)
    String carrier;

    @Column(updatable = false)
    String link;

    @Column(updatable = false)
    String source;

    @Column(updatable = false)
    String peer;

    @Column(updatable = false)
    long received;

    @Column(updatable = false)
    byte[] bytes;

    @Column(updatable = false)
    String context;

    String header;

    @Nullable
    String sender;

    @Nullable
    String terminal;

    @Nullable
    String reason;

    @Nullable
    String detail;

    /** Null in the rows of releases before 1.2. */
    @Nullable
    String sentence;

    boolean replayDue;

    @Nullable
    Long carried;

    @Nullable
    Long released;

    static FrameRow of(Frame frame) {
        FrameRow row = new FrameRow();
        row.digest = FrameFile.digest(frame);
        row.carrier = frame.carrier();
        row.link = frame.link();
        row.source = Words.of(frame.source());
        row.peer = frame.peer();
        row.received = frame.received().toEpochMilli();
        row.bytes = frame.bytes().toArray();
        row.context = Columns.json(new TreeMap<>(frame.context()));
        return row;
    }

    void set(Verdict verdict) {
        Refusal refusal = verdict.refusal();
        header = Columns.json(verdict.header());
        sender = Columns.optionalText(verdict.sender());
        terminal = Objects.toString(verdict.terminal(), null);
        reason = refusal == null ? null : Words.of(refusal.reason());
        detail = refusal == null ? null : Columns.text(refusal.detail());
        sentence = refusal == null ? null : Columns.json(refusal.sentence());
        replayDue = false;
        carried = verdict.carried() == null ? carried : Columns.millis(verdict.carried());
    }

    long insert(Statements statements) {
        return statements.insert(
                """
                insert into frame (digest, carrier, link, source, peer, received, bytes, context, header, sender, terminal, reason, detail, sentence, replay_due, carried)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""",
                digest,
                carrier,
                link,
                source,
                peer,
                received,
                bytes,
                context,
                header,
                sender,
                terminal,
                reason,
                detail,
                sentence,
                replayDue,
                carried);
    }

    StoredFrame toStored() {
        Frame frame = new Frame(
                carrier,
                link,
                Words.parse(Source.class, "source", source),
                peer,
                Instant.ofEpochMilli(received),
                Bytes.of(bytes),
                Columns.texts(context));
        Refusal refusal =
                reason == null ? null : refusal(Words.parse(Reason.class, "reason", reason), requireNonNull(detail));
        return new StoredFrame(
                id,
                frame,
                terminal == null ? null : new Serial(terminal),
                Columns.values(header),
                refusal,
                Columns.instant(released));
    }

    private Refusal refusal(Reason why, String english) {
        Sentence keyed = Columns.sentence(sentence);
        return keyed == null ? new Refusal(why, english) : new Refusal(why, english, keyed);
    }
}
