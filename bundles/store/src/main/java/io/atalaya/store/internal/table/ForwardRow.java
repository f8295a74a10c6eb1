package io.atalaya.store.internal.table;

import io.atalaya.api.Serial;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.forward.Forwarded;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A message for a recipient, with the position that it tells of as the bus gave it. */
@Entity
@Table(name = "forward")
@NamedQuery(name = "forwards", query = """
        select new io.atalaya.api.forward.Forwarded(id, recipient, type, state, position, number, body, attempts, sent, detail, reference, operation)
        from ForwardRow where recipient = :recipient and state = WAITING and document is null order by id""")
class ForwardRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    String recipient;
    String positionId;
    long batch;

    @Nullable
    Serial terminal;

    Instant fixTime;
    Position position;
    Forwarded.Type type;
    Forwarded.State state;

    @Nullable
    Integer number;

    @Nullable
    String body;

    int attempts;

    @Nullable
    Instant sent;

    @Nullable
    String detail;

    @Nullable
    String addressee;

    @Nullable
    String reference;

    @Nullable
    String operation;

    /** The message in whose body this one goes. */
    @Nullable
    Long document;

    boolean isWritten() {
        return body != null || document != null;
    }

    Forwarded toForwarded() {
        return new Forwarded(
                id, recipient, type, state, position, number, body, attempts, sent, detail, reference, operation);
    }
}
