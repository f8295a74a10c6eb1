package io.atalaya.route.mirror;

import io.atalaya.api.Batches;
import io.atalaya.api.RefusedException;
import io.atalaya.api.language.Sentence;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** What an operator does to a mirror's queue. It works on either node, and whether or not the mirror runs. */
@Component(service = MirrorQueues.class)
public final class MirrorQueues {
    private final Store store;
    private final Clock clock;

    @Activate
    public MirrorQueues(@Reference(target = MirrorSchema.READY) Store store, @Reference Clock clock) {
        this.store = store;
        this.clock = clock;
    }

    List<MirrorTable.Refusal> refusals(String part) {
        return store.read(tables -> table(tables, part).refusals());
    }

    /** Returns how many there were. */
    int resendRefused(String part) {
        List<MirrorTable.Refusal> refusals = refusals(part);
        for (List<MirrorTable.Refusal> some : Batches.of(refusals, MirrorTable.FRAMES_AT_ONCE)) {
            store.change(tables -> {
                some.forEach(refusal -> table(tables, part).sendAgain(refusal.frame(), clock.instant()));
                tables.audit().record("mirror", part, Map.of(), Map.of("resent", some.size()));
            });
        }
        return refusals.size();
    }

    void resendFrom(String part, Instant time) {
        store.change(tables -> {
            if (!table(tables, part).rewindTo(time)) {
                throw new RefusedException(
                        Sentence.keyed("mirror.no-frame-since").with("time", time));
            }
            tables.audit().record("mirror", part, Map.of(), Map.of("resentFrom", time.toString()));
        });
    }

    /** Gives up all of these frames, or none. */
    void dismiss(String part, List<Long> frames) {
        store.change(tables -> {
            for (long frame : frames) {
                if (!table(tables, part).dismiss(frame)) {
                    throw new RefusedException(Sentence.keyed("mirror.not-held")
                            .with("frame", frame)
                            .with("part", part));
                }
            }
            tables.audit().record("mirror", part, Map.of(), Map.of("dismissed", frames.toString()));
        });
    }

    private static MirrorTable table(Tables tables, String part) {
        MirrorTable table = new MirrorTable(tables, part);
        if (!table.exists()) {
            throw new RefusedException(Sentence.keyed("mirror.unknown").with("part", part));
        }
        return table;
    }
}
