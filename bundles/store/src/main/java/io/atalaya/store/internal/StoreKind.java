package io.atalaya.store.internal;

import io.atalaya.api.config.PartKind;
import io.atalaya.api.config.PartTest;
import io.atalaya.api.config.PeerSteps;
import io.atalaya.api.config.Setting;
import io.atalaya.api.config.StateFolder;
import io.atalaya.store.internal.engine.Postgres;
import java.sql.Connection;
import java.time.Duration;
import org.osgi.service.component.annotations.Component;

@Component(service = PartKind.class)
public final class StoreKind extends PartKind<StoreSettings> {
    public StoreKind() {
        super("store", Count.ONE, "The database.", Setting.declaredIn(StoreSettings.class), StoreSettings::read);
    }

    @Override
    protected void test(StoreSettings settings, PartTest test) {
        if (!settings.isPostgres()) {
            return;
        }
        PeerSteps.connectToAny(
                test,
                settings.postgresServers().stream()
                        .map(server -> PeerSteps.at(server, 5432, Duration.ofSeconds(Postgres.CONNECT_SECONDS)))
                        .toList());
        PeerSteps.step(test, "login", () -> {
            try (Connection database = settings.engine(StateFolder.ofInstallation())
                    .promptReaders()
                    .getConnection()) {
                return "Logged in to the database %s of PostgreSQL %s. Nothing was written."
                        .formatted(database.getCatalog(), database.getMetaData().getDatabaseProductVersion());
            }
        });
    }
}
