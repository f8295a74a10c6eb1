package io.atalaya.store.internal;

import io.atalaya.api.RefusedException;
import io.atalaya.api.config.Settings;
import io.atalaya.api.config.StateFolder;
import io.atalaya.store.internal.engine.Engine;
import io.atalaya.store.internal.engine.Postgres;
import io.atalaya.store.internal.engine.Sqlite;
import java.io.IOException;
import java.nio.file.Path;

/** {@code etc/atalaya.store.cfg}. */
record StoreSettings(String url, String username, String password, int retentionYears, int minFreeMegabytes) {
    private static final String SQLITE = "jdbc:sqlite:";
    private static final String POSTGRES = "jdbc:postgresql://";
    private static final int LEAST_YEARS = 3;

    static StoreSettings read(Settings settings) {
        String url = settings.text("url", "");
        if (!url.isEmpty()
                && !url.startsWith(SQLITE + "/")
                && !url.matches(POSTGRES + "[\\w.,:\\[\\]-]+/[\\w-]+(\\?.*)?")) {
            throw new RefusedException(
                    "url must be empty, jdbc:sqlite: and the absolute path of a file, or jdbc:postgresql://HOST/DATABASE.");
        }
        int years = settings.number("retentionYears", 0, 0, 1000);
        if (years != 0 && years < LEAST_YEARS) {
            throw new RefusedException(
                    "retentionYears is " + years + ", and positions must be kept for at least " + LEAST_YEARS + ".");
        }
        return new StoreSettings(
                url,
                settings.text("username", ""),
                settings.text("password", ""),
                years,
                settings.number("minFreeMegabytes", 128, 1, Integer.MAX_VALUE));
    }

    Engine engine(StateFolder state) throws IOException {
        if (url.startsWith(POSTGRES)) {
            return new Postgres(url, username, password);
        }
        return new Sqlite(
                url.isEmpty() ? state.folder("store").resolve("atalaya.db") : Path.of(url.substring(SQLITE.length())),
                (long) minFreeMegabytes << 20);
    }

    /** Leaves the credentials out. */
    @Override
    public String toString() {
        return "the store's settings";
    }
}
