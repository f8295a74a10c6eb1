package io.atalaya.api.evidence;

import io.atalaya.api.Serial;
import io.atalaya.api.Words;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A change to what is said of stored positions, whose own rows stay as they were sealed. It is never edited: a later correction
 * overrules it.
 *
 * <p>A track is a vessel's CFR or, for positions that have none, a terminal's serial or a name that starts with {@code foreign:}.
 *
 * @param id rises in the order of entry
 * @param terminal null for a foreign vessel
 * @param from the {@link Position#effectiveTime} of the first position that it corrects
 * @param to that of the last
 * @param formerTrack where the positions were until then
 * @param track where they belong; null for a withdrawal
 * @param position the id of a withdrawn position
 * @param positions how many it corrects
 */
public record Correction(
        long id,
        Kind kind,
        Instant entered,
        String actor,
        @Nullable String reason,
        @Nullable Serial terminal,
        Instant from,
        Instant to,
        String formerTrack,
        @Nullable String track,
        @Nullable UUID position,
        long positions) {
    /** The bus's topic, on which each is published as its {@link #fields}. */
    public static final String TOPIC = "vms.corrections";

    public enum Kind {
        /** The register learnt late which vessel carried a terminal. */
        MOVE,
        /** A manual position was wrong. */
        WITHDRAWAL,
        /** A foreign vessel that was reported without a CFR has been reported with one. */
        CFR
    }

    /** Returns the CFR of {@link #formerTrack}, if that is a vessel's. */
    public @Nullable String formerCfr() {
        return cfrOf(formerTrack);
    }

    /** Returns the CFR of {@link #track}, if that is a vessel's. */
    public @Nullable String cfr() {
        return track == null ? null : cfrOf(track);
    }

    private @Nullable String cfrOf(String name) {
        return name.startsWith("foreign:") || name.equals(Objects.toString(terminal, null)) ? null : name;
    }

    /** Returns the correction as the shell and the bus write it. */
    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("id", id);
        fields.put("kind", Words.of(kind));
        fields.put("entered", entered.toString());
        fields.put("actor", actor);
        fields.put("reason", reason);
        fields.put("terminal", Objects.toString(terminal, null));
        fields.put("from", from.toString());
        fields.put("to", to.toString());
        fields.put("formerCfr", formerCfr());
        fields.put("cfr", cfr());
        fields.put("formerTrack", formerTrack);
        fields.put("track", track);
        fields.put("position", Objects.toString(position, null));
        fields.put("positions", positions);
        return fields;
    }
}
