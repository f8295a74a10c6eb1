package io.atalaya.vault;

import io.atalaya.api.Batches;
import io.atalaya.api.Bytes;
import io.atalaya.api.NotRunningException;
import io.atalaya.api.RefusedException;
import io.atalaya.api.health.Deadline;
import io.atalaya.api.language.Sentence;
import io.atalaya.core.spi.KeySharing;
import io.atalaya.store.SecretTable;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/**
 * Changes the master key, and seals anew what a former one sealed. Every value opens at every moment, by the one key or the other,
 * so no state needs keeping: after a kill, the next pass does the rest.
 */
public final class KeyRotation {
    /** Few enough that no frame waits long behind them. */
    private static final int AT_ONCE = 100;

    /**
     * An import that was checked during a rotation, or another node, may still store a value under the former key. So passes go on, at
     * waits that double while they find none.
     */
    private static final Duration FIRST_WAIT = Duration.ofMinutes(1);

    private static final Duration LONGEST_WAIT = Duration.ofDays(1);

    private final Store store;
    private final KeyRing keys;
    private final Supplier<Optional<KeySharing>> nodes;
    private final AtomicBoolean keyArrived = new AtomicBoolean();
    private Duration wait = FIRST_WAIT;
    private Optional<MasterKey> passedWith = Optional.empty();
    private Deadline nextPass = Deadline.after(Duration.ZERO);

    /** How many values were sealed anew, and which nodes take the key from the database. */
    public record Result(long sealed, List<String> otherNodes) {}

    KeyRotation(Store store, KeyRing keys, Supplier<Optional<KeySharing>> nodes) {
        this.store = store;
        this.keys = keys;
        this.nodes = nodes;
    }

    synchronized Result rotate() {
        MasterKey next = MasterKey.fresh();
        List<String> others = store.write(tables -> begin(tables, next));
        keys.advanceTo(next);
        store.register().finishImports();
        return new Result(resealAll(), others);
    }

    private List<String> begin(Tables tables, MasterKey next) {
        takeOffered(tables);
        MasterKey present =
                keys.present().orElseThrow(() -> new RefusedException(Sentence.keyed("vault.no-master-key")));
        tables.audit().record("master-key-rotate", "vault", shown(present), shown(next));
        return store.isShared()
                ? nodes.get()
                        .orElseThrow(() -> new NotRunningException(Sentence.keyed("vault.no-nodes")))
                        .offer(tables, next.key(), present.fingerprint(""))
                : List.of();
    }

    private static Map<String, String> shown(MasterKey key) {
        return Map.of("fingerprint", key.fingerprint("").substring(0, 16));
    }

    /** Takes a key that a rotation on any node has left in the database. */
    void takeOffered(Tables tables) {
        if (store.isShared()
                && nodes.get()
                        .flatMap(sharing -> sharing.offered(tables))
                        .map(MasterKey::new)
                        .filter(keys::advanceTo)
                        .isPresent()) {
            keyArrived.set(true);
        }
    }

    void takeOffered() {
        if (store.isShared()) {
            store.read(tables -> {
                takeOffered(tables);
                return true;
            });
        }
    }

    boolean keyArrived() {
        return keyArrived.getAndSet(false);
    }

    /** Finishes what a kill, or another node, has left. */
    synchronized void round() {
        takeOffered();
        if (keys.hasFormer() && (nextPass.hasPassed() || !keys.present().equals(passedWith))) {
            resealAll();
        }
    }

    private long resealAll() {
        Optional<MasterKey> key = keys.present();
        long count = 0;
        for (NavigableMap<String, Bytes> page = pageAfter(""); !page.isEmpty(); page = pageAfter(page.lastKey())) {
            List<String> stale = page.entrySet().stream()
                    .filter(row ->
                            keys.unsealByFormer(row.getKey(), row.getValue()).isPresent())
                    .map(Map.Entry::getKey)
                    .toList();
            for (List<String> names : Batches.of(stale, AT_ONCE)) {
                store.change(tables -> names.forEach(name -> reseal(tables.secrets(), name)));
            }
            count += stale.size();
        }
        if (store.isShared()) {
            nodes.get().ifPresent(sharing -> store.change(tables -> sharing.reseal(tables, keys::resealed)));
        }
        wait = count > 0 || !key.equals(passedWith)
                ? FIRST_WAIT
                : Collections.min(List.of(wait.multipliedBy(2), LONGEST_WAIT));
        nextPass = Deadline.after(wait);
        passedWith = key;
        return count;
    }

    /** Reads the row again, since an import may have replaced it. */
    private void reseal(SecretTable secrets, String name) {
        secrets.find(name).flatMap(value -> keys.resealed(name, value)).ifPresent(anew -> secrets.reseal(name, anew));
    }

    NavigableMap<String, Bytes> pageAfter(String name) {
        return store.read(tables -> tables.secrets().after(name));
    }
}
