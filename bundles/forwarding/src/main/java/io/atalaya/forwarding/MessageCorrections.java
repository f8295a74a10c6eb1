package io.atalaya.forwarding;

import io.atalaya.api.evidence.Correction;
import io.atalaya.api.evidence.Corrections;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.forward.Forwarded;
import io.atalaya.store.Tables;
import io.atalaya.store.sql.Columns;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/** Keeps a message that waits from going out as it stood before a correction, and finds those that went. */
record MessageCorrections(Tables tables) {

    /** Returns a message that is next in line as it should go now, or nothing if its position was withdrawn. */
    Optional<Forwarded> beforeAnAttempt(Forwarded message) {
        if (message.body() == null) {
            return beforeWriting(message);
        }
        List<Forwarded> document = ForwardTable.of(tables).document(message.id());
        if (document.stream().allMatch(this::isStillRight)) {
            return Optional.of(message);
        }
        unwrite(document);
        return ForwardTable.of(tables).find(message.id()).flatMap(this::beforeWriting);
    }

    /** Gives a message its position as it stands now, or dismisses it if that was withdrawn. */
    Optional<Forwarded> beforeWriting(Forwarded message) {
        Optional<Position> corrected = tables.positions().corrected(message.position());
        if (corrected.isEmpty()) {
            dismiss(message);
            return Optional.empty();
        }
        if (corrected.get().equals(message.position())) {
            return Optional.of(message);
        }
        tables.sql()
                .update(
                        "update forward set position = ? where id = ?",
                        Columns.json(corrected.get().fields()),
                        message.id());
        return ForwardTable.of(tables).find(message.id());
    }

    private boolean isStillRight(Forwarded message) {
        return tables.positions()
                .corrected(message.position())
                .filter(position ->
                        Objects.equals(position.cfr(), message.position().cfr()))
                .isPresent();
    }

    private void dismiss(Forwarded message) {
        tables.sql()
                .update(
                        "update forward set state = 'dismissed', detail = 'Its position was withdrawn.' where id = ?",
                        message.id());
        ForwardTable.queueOf(message.recipient()).remove(tables, message.id());
        if (message.type() == Forwarded.Type.ENTRY || message.type() == Forwarded.Type.EXIT) {
            // The recipient never hears of this crossing, so the vessel is back on its former side, unless a later fix
            // has been judged.
            tables.sql()
                    .update(
                            "update forward_side set inside = ?, fix_time = fix_time - 1 where recipient = ? and vessel = ? and fix_time = ?",
                            message.type() == Forwarded.Type.EXIT,
                            message.recipient(),
                            RecipientQueue.subject(message.position()),
                            message.position().report().fix().time());
        }
    }

    /**
     * An attempt may have arrived, so what it carried stays on record, in copies that keep its number. The messages themselves keep
     * their places in the queue, and are written afresh.
     */
    private void unwrite(List<Forwarded> document) {
        Long firstCopy = null;
        for (Forwarded message : document) {
            long copy = tables.sql().insert("""
                    insert into forward (recipient, position_id, batch, terminal, fix_time, position, type, state, number, body, attempts,
                        detail, queued, addressee, reference, operation, document)
                    select recipient, position_id,
                        (select max(batch) + 1 from forward o where o.recipient = f.recipient and o.position_id = f.position_id),
                        terminal, fix_time, position, type, 'replaced', number, body, attempts,
                        'A correction came before it was confirmed.', queued, addressee, reference, operation, cast(? as bigint)
                    from forward f where id = ?""", firstCopy, message.id());
            tables.sql().update("""
                    update forward set number = null, body = null, attempts = 0, detail = null, addressee = null, reference = null,
                        operation = null, document = null
                    where id = ?""", message.id());
            if (firstCopy == null) {
                firstCopy = copy;
            } else {
                ForwardTable.queueOf(message.recipient()).add(tables, message.id(), "", Instant.now());
            }
        }
    }

    Optional<Corrections.Misinformed> misinformed(String recipient, Correction correction) {
        record Written(Position position, boolean sent) {}
        Map<UUID, Boolean> wrong = new HashMap<>();
        // A fix may be dated a little after its effective time, and never before it.
        tables
                .sql()
                .list(
                        "select position, sent from forward where recipient = ? and terminal = ? and number is not null and fix_time + 0 >= ?",
                        row -> new Written(Position.of(Columns.values(row.text())), row.optionalTime() != null),
                        recipient,
                        Objects.toString(correction.terminal(), ""),
                        correction.from())
                .stream()
                .filter(written -> wasWrong(written.position, correction))
                .forEach(written -> wrong.merge(written.position.id(), written.sent, Boolean::logicalOr));
        long sent = wrong.values().stream().filter(Boolean::booleanValue).count();
        return wrong.isEmpty()
                ? Optional.empty()
                : Optional.of(new Corrections.Misinformed(recipient, sent, wrong.size() - sent));
    }

    private static boolean wasWrong(Position position, Correction correction) {
        return correction.kind() == Correction.Kind.WITHDRAWAL
                ? position.id().equals(correction.position())
                : Objects.equals(position.cfr(), correction.formerCfr())
                        && !position.effectiveTime().isBefore(correction.from())
                        && !position.effectiveTime().isAfter(correction.to());
    }
}
