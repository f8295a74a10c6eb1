package io.atalaya.evidence.seal;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import io.atalaya.api.Batches;
import io.atalaya.api.Bytes;
import io.atalaya.api.Words;
import io.atalaya.store.Tables;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The frames and positions as their seals see them. */
record SealTable(Statements statements) {

    /** The two tables that are sealed. */
    enum Kind {
        FRAMES,
        POSITIONS
    }

    /**
     * A row's hash, and the frame with which retention may remove it.
     *
     * @param earlier its hash without what it may since have gained: a verdict of acceptance, or a foreign vessel's CFR
     * @param owner a frame's terminal, or a position's track before any correction
     * @param time a frame's arrival, or a position's effective time
     */
    record Row(long id, long frame, Bytes hash, Bytes earlier, String owner, long time) {}

    /** The last ids that a seal covers, and the entry of the audit trail that it is. */
    record Span(long entry, long lastFrame, long lastPosition) {}

    static SealTable of(Tables tables) {
        return new SealTable(tables.sql());
    }

    private static final int IDS_AT_ONCE = 200;

    /** A frame may be a terminal's whole memory, so a large one is read by itself. */
    private static final String FRAMES =
            "select id, case when length(bytes) <= 65536 then bytes end, digest, carrier, link, source, peer, received, context,"
                    + " reason, header, sender, terminal, released, detail, sentence, coalesce(terminal, ''), received from frame where ";

    private static final String POSITIONS =
            "select id, frame, uuid, reporter, carrier, fix_time, received, lat, lon, speed, course, fishing, signal_level,"
                    + " antenna_current, event, code, detail, carried, clock, effective, flag, ircs, vessel, source, cfr,"
                    + " coalesce(cfr, reporter), coalesce(effective, fix_time) from position where ";

    List<Row> after(Kind kind, long id, long lastId, int most) {
        return rows(kind, "id > ? and id <= ? order by id limit ?", id, lastId, most);
    }

    /** Returns these frames, or all of their positions. */
    List<Row> ofFrames(Kind kind, List<Long> frames) {
        return withOneOf(kind, kind == Kind.FRAMES ? "id" : "frame", frames);
    }

    List<Row> withIds(Kind kind, List<Long> ids) {
        return withOneOf(kind, "id", ids);
    }

    boolean hasFrame(long id) {
        return statements.number("select count(*) from frame where id = ?", id) > 0;
    }

    private List<Row> withOneOf(Kind kind, String column, List<Long> ids) {
        String condition = column + " in (?" + ", ?".repeat(IDS_AT_ONCE - 1) + ")";
        List<Row> rows = new ArrayList<>();
        for (List<Long> some : Batches.of(ids, IDS_AT_ONCE)) {
            // The last is repeated, so that one prepared statement serves.
            rows.addAll(rows(
                    kind,
                    condition,
                    IntStream.range(0, IDS_AT_ONCE)
                            .mapToObj(i -> some.get(Math.min(i, some.size() - 1)))
                            .toArray()));
        }
        return rows;
    }

    private List<Row> rows(Kind kind, String condition, Object... values) {
        return kind == Kind.FRAMES
                ? statements.list(FRAMES + condition, this::frame, values)
                : statements.list(POSITIONS + condition, SealTable::position, values);
    }

    /** A replay may change a refusal, so only a verdict of acceptance is in the hash. The index has a digest of any other. */
    private Row frame(ResultRow row) throws SQLException {
        long id = row.number();
        byte[] bytes = requireNonNullElseGet(
                row.bytes(),
                () -> statements
                        .first("select bytes from frame where id = ?", ResultRow::bytes, id)
                        .orElseThrow());
        RowHash hash = new RowHash()
                .number(id)
                .bytes(bytes)
                .bytes(row.bytes())
                .text(row.text())
                .text(row.text())
                .text(row.text())
                .text(row.text())
                .number(row.number())
                .text(row.text());
        Bytes arrival = hash.soFar();
        boolean refused = row.optionalText() != null;
        hash.text(row.text()).text(row.optionalText()).text(row.optionalText()).number(row.optionalNumber());
        String detail = row.optionalText();
        String sentence = row.optionalText();
        // The gateway leaves both null in an accepted frame, and release 1.1 did not hash them.
        if (detail != null || sentence != null) {
            hash.text(detail).text(sentence);
        }
        return new Row(id, id, refused ? arrival : hash.soFar(), arrival, row.text(), row.number());
    }

    private static Row position(ResultRow row) throws SQLException {
        long id = row.number();
        long frame = row.number();
        RowHash hash = new RowHash()
                .number(id)
                .number(frame)
                .bytes(row.bytes())
                .text(row.text())
                .text(row.text())
                .number(row.number())
                .number(row.number())
                .real(row.optionalReal())
                .real(row.optionalReal())
                .real(row.optionalReal())
                .number(row.optionalNumber())
                .flag(row.optionalFlag())
                .number(row.optionalNumber())
                .flag(row.optionalFlag())
                .text(row.text())
                .number(row.optionalNumber())
                .text(row.optionalText())
                .number(row.optionalNumber())
                .text(row.optionalText())
                .number(row.optionalNumber())
                .text(row.optionalText())
                .text(row.optionalText())
                .text(row.optionalText());
        String source = row.text();
        String cfr = row.optionalText();
        hash.text(source);
        Bytes withoutCfr = cfr == null || source.equals("foreign") ? hash.soFar() : null;
        Bytes whole =
                withoutCfr != null && cfr == null ? withoutCfr : hash.text(cfr).soFar();
        return new Row(id, frame, whole, requireNonNullElse(withoutCfr, whole), row.text(), row.number());
    }

    /** Returns the highest id, or 0. */
    long last(Kind kind) {
        return statements.lastId(kind == Kind.FRAMES ? "frame" : "position");
    }

    Optional<Span> latest() {
        return statements.first(
                "select entry, last_frame, last_position from seal order by entry desc limit 1", SealTable::span);
    }

    List<Span> all() {
        return statements.list("select entry, last_frame, last_position from seal order by entry", SealTable::span);
    }

    private static Span span(ResultRow row) throws SQLException {
        return new Span(row.number(), row.number(), row.number());
    }

    /** Keeps the hashes of the seal that is the newest entry of the audit trail. */
    void add(long lastFrame, long lastPosition, Bytes frames, Bytes positions) {
        statements.update(
                "insert into seal (entry, last_frame, last_position, frames, positions) values ((select max(id) from audit), ?, ?, ?, ?)",
                lastFrame,
                lastPosition,
                frames.toArray(),
                positions.toArray());
    }

    /** Returns nothing if they have been removed. */
    Optional<Bytes> hashes(long entry, Kind kind) {
        return statements.first(
                "select " + Words.of(kind) + " from seal where entry = ?", row -> Bytes.of(row.bytes()), entry);
    }
}
