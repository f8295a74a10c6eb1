package io.atalaya.vault;

import io.atalaya.api.Bytes;
import io.atalaya.api.Serial;
import io.atalaya.api.Words;
import io.atalaya.api.config.StateFolder;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.api.health.Tally;
import io.atalaya.core.spi.Vault;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The vault: sealed rows in the store, and the master key beside it in {@code var/secrets/}. */
@Component(service = {Vault.class, HealthCheck.class})
public final class SealedVault implements Vault, HealthCheck {
    private final Store store;
    private final MasterKey master;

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
    public Health health() {
        Map<String, Bytes> all = store.read(tables -> tables.secrets().all());
        long unreadable = all.entrySet().stream()
                .filter(entry -> master.unseal(entry.getKey(), entry.getValue()).isEmpty())
                .count();
        Health health = new Tally()
                .health("vault", Health.State.UP, "Keys and secrets are sealed with AES-GCM.")
                .withCount("held", all.size());
        return unreadable == 0
                ? health
                : health.with(
                        Health.State.DEGRADED,
                        "var/secrets/master.key does not open %d of them; restore it and restart, or import them again."
                                .formatted(unreadable));
    }

    private static String name(Serial terminal, Kind kind) {
        return terminal + "/" + Words.of(kind);
    }
}
