package io.atalaya.store;

import io.atalaya.api.Serial;
import io.atalaya.api.Words;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.forward.Forwarded;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A message for a recipient, with the position that it tells of as the bus gave it. */
@Entity
@Table(name = "forward")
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
    String position;
    String type;
    String state;

    @Nullable
    Integer number;

    @Nullable
    String body;

    int attempts;

    @Nullable
    Instant sent;

    @Nullable
    String detail;

    Forwarded toForwarded() {
        return new Forwarded(
                id,
                recipient,
                Words.parse(Forwarded.Type.class, "type", type),
                Words.parse(Forwarded.State.class, "state", state),
                Position.of(Columns.values(position)),
                number,
                body,
                attempts,
                sent,
                detail);
    }
}
