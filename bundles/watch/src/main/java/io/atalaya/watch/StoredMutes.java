package io.atalaya.watch;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.BadValueException;
import io.atalaya.api.RefusedException;
import io.atalaya.api.access.Actor;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alerts;
import io.atalaya.api.watch.Mute;
import io.atalaya.api.watch.Mutes;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Keeps the mutes, and audits each change. */
@Component
public final class StoredMutes implements Mutes {

    private static final int MAX_REASON = 1000;

    private final Store store;
    private final Alerts alerts;
    private final Clock clock;

    @Activate
    public StoredMutes(
            @Reference(target = WatchSchema.READY) Store store, @Reference Alerts alerts, @Reference Clock clock) {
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
            throw new BadValueException("until", Sentence.keyed("request.past").with("time", until));
        }
        if (type != null && !alerts.types().contains(type)) {
            throw new BadValueException(
                    "type",
                    "'%s' is not a type of alert; there are: %s.".formatted(type, String.join(", ", alerts.types())));
        }
        if (cfr.contains(":")) {
            throw new RefusedException("A foreign vessel with no CFR cannot be muted.");
        }
        Mute mute = new Mute(cfr, type, until.truncatedTo(ChronoUnit.MILLIS), reason.strip(), Actor.current());
        store.change(tables -> {
            tables.audit().record("mute", cfr, Map.of(), mute.fields());
            remove(tables, mute);
            tables.sql()
                    .update(
                            "insert into mute values (?, ?, ?, ?, ?)",
                            cfr,
                            requireNonNullElse(type, ""),
                            mute.until(),
                            mute.reason(),
                            mute.by());
        });
        return mute;
    }

    @Override
    public int unmute(String cfr, @Nullable String type) {
        return store.write(tables -> {
            List<Mute> ended = inForce(tables).stream()
                    .filter(mute -> mute.cfr().equals(cfr) && (type == null || type.equals(mute.type())))
                    .toList();
            if (ended.isEmpty()) {
                throw new RefusedException(cfr + " is not muted" + (type == null ? "." : " for " + type + " alone."));
            }
            for (Mute mute : ended) {
                tables.audit().record("unmute", cfr, mute.fields(), Map.of());
                remove(tables, mute);
            }
            return ended.size();
        });
    }

    @Override
    public List<Mute> all() {
        return store.read(this::inForce);
    }

    private List<Mute> inForce(Tables tables) {
        return tables.sql()
                .list(
                        "select cfr, nullif(type, ''), ends, reason, muted_by from mute where ends > ? order by cfr, type",
                        row -> new Mute(row.text(), row.optionalText(), row.time(), row.text(), row.text()),
                        clock.instant());
    }

    private static void remove(Tables tables, Mute mute) {
        tables.sql()
                .update("delete from mute where cfr = ? and type = ?", mute.cfr(), requireNonNullElse(mute.type(), ""));
    }
}
