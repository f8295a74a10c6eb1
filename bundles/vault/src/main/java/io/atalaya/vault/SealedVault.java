package io.atalaya.vault;

import io.atalaya.api.Bytes;
import io.atalaya.api.Serial;
import io.atalaya.api.Words;
import io.atalaya.api.config.StateFolder;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.api.health.Tally;
import io.atalaya.core.spi.Vault;
import io.atalaya.core.spi.VaultCipher;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import java.time.Duration;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The vault: sealed rows in the store, and the master key beside it in {@code var/secrets/}. */
@Component(
        service = {Vault.class, VaultCipher.class, HealthCheck.class},
        property = HealthCheck.PART + "=vault")
public final class SealedVault implements Vault, VaultCipher, HealthCheck {
    private static final Duration SOUND_FOR = Duration.ofMinutes(1);

    private final Store store;
    private final MasterKey master;
    private long heldWhenSound = -1;
    private long soundNanos;

    @Activate
    public SealedVault(@Reference Store store) {
        this(store, StateFolder.ofInstallation());
    }

    public SealedVault(Store store, StateFolder state) {
        this.store = store;
        master = new MasterKey(state);
    }

    @Override
    public Optional<Bytes> find(Tables tables, Serial terminal, Kind kind) {
        String name = name(terminal, kind);
        return tables.secrets().find(name).flatMap(stored -> master.unseal(name, stored));
    }

    @Override
    public Sealed seal(Serial terminal, Kind kind, Bytes value) {
        String name = name(terminal, kind);
        return new Sealed(name, master.seal(name, value));
    }

    @Override
    public Bytes seal(String name, Bytes value) {
        return master.seal(name, value);
    }

    @Override
    public Optional<Bytes> unseal(String name, Bytes sealed) {
        return master.unseal(name, sealed);
    }

    @Override
    public Optional<String> fingerprint(String text) {
        return master.fingerprint(text);
    }

    @Override
    public Health health() {
        long held = store.read(tables -> tables.secrets().count());
        long unreadable = countUnreadable(held);
        Health health = new Tally()
                .health("vault", Health.State.UP, "Keys and secrets are sealed with AES-GCM.")
                .withCount("held", held);
        return unreadable == 0
                ? health
                : health.with(
                        Health.State.DEGRADED,
                        "var/secrets/master.key does not open %d of them; restore it and restart, or import them again."
                                .formatted(unreadable));
    }

    /** The status is asked for every few seconds, and opening 100,000 takes one. So a vault that was sound is believed a while. */
    private synchronized long countUnreadable(long held) {
        if (held == heldWhenSound && System.nanoTime() - soundNanos < SOUND_FOR.toNanos()) {
            return 0;
        }
        long unreadable = Stream.iterate(pageAfter(""), page -> !page.isEmpty(), page -> pageAfter(page.lastKey()))
                .mapToLong(page -> page.entrySet().stream()
                        .filter(entry ->
                                master.unseal(entry.getKey(), entry.getValue()).isEmpty())
                        .count())
                .sum();
        heldWhenSound = unreadable == 0 ? held : -1;
        soundNanos = System.nanoTime();
        return unreadable;
    }

    private NavigableMap<String, Bytes> pageAfter(String name) {
        return store.read(tables -> tables.secrets().after(name));
    }

    private static String name(Serial terminal, Kind kind) {
        return terminal + "/" + Words.of(kind);
    }
}
