package io.atalaya.watch;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.BadValueException;
import io.atalaya.api.RefusedException;
import io.atalaya.api.access.Actor;
import io.atalaya.api.watch.Alerts;
import io.atalaya.api.watch.Mute;
import io.atalaya.api.watch.Mutes;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Keeps each mute as a note. */
@Component
public final class StoredMutes implements Mutes {
    private static final String NOTES = "mute/";
    private static final int MAX_REASON = 1000;

    private final Store store;
    private final Alerts alerts;
    private final Clock clock;

    @Activate
    public StoredMutes(@Reference Store store, @Reference Alerts alerts, @Reference Clock clock) {
        this.store = store;
        this.alerts = alerts;
        this.clock = clock;
    }

    @Override
    public Mute mute(String cfr, @Nullable String type, Instant until, String reason) {
        if (reason.isBlank() || reason.length() > MAX_REASON) {
            throw new BadValueException("reason", "The reason must have from 1 to " + MAX_REASON + " characters.");
        }
        if (!until.isAfter(clock.instant())) {
            throw new BadValueException("until", "The time " + until + " has passed.");
        }
        if (type != null && !alerts.types().contains(type)) {
            throw new BadValueException(
                    "type",
                    "'%s' is not a type of alert; there are: %s.".formatted(type, String.join(", ", alerts.types())));
        }
        if (cfr.contains(":")) {
            throw new RefusedException("A foreign vessel with no CFR cannot be muted.");
        }
        Mute mute = new Mute(cfr, type, until, reason.strip(), Actor.current());
        store.change(tables -> {
            Map<String, String> note = new TreeMap<>();
            mute.fields().forEach((name, value) -> note.compute(name, (key, none) -> Objects.toString(value, null)));
            tables.audit().record("mute", cfr, Map.of(), note);
            tables.notes().put(nameOf(mute), note);
        });
        return mute;
    }

    @Override
    public int unmute(String cfr, @Nullable String type) {
        return store.write(tables -> {
            List<Mute> ended = inForce(tables, NOTES + cfr + "/")
                    .filter(mute -> type == null || type.equals(mute.type()))
                    .toList();
            if (ended.isEmpty()) {
                throw new RefusedException(cfr + " is not muted" + (type == null ? "." : " for " + type + " alone."));
            }
            for (Mute mute : ended) {
                tables.audit().record("unmute", cfr, tables.notes().get(nameOf(mute)), Map.of());
                tables.notes().put(nameOf(mute), Map.of());
            }
            return ended.size();
        });
    }

    @Override
    public List<Mute> all() {
        return store.read(tables -> inForce(tables, NOTES).toList());
    }

    private Stream<Mute> inForce(Tables tables, String prefix) {
        return tables.notes().under(prefix).values().stream()
                .map(note -> new Mute(
                        requireNonNull(note.get("cfr")),
                        note.get("type"),
                        Instant.parse(note.get("until")),
                        requireNonNull(note.get("reason")),
                        requireNonNull(note.get("by"))))
                .filter(mute -> mute.until().isAfter(clock.instant()));
    }

    private static String nameOf(Mute mute) {
        return NOTES + mute.cfr() + "/" + requireNonNullElse(mute.type(), "*");
    }
}
