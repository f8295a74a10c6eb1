package io.atalaya.store.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.atalaya.api.RefusedException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.ResourceProvider;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.flywaydb.core.api.resource.LoadableResource;
import org.jspecify.annotations.Nullable;

/** Brings a database to this release's schema. The scripts are listed, since Flyway cannot scan a bundle. */
final class Migrations implements ResourceProvider {
    private static final List<String> SCRIPTS = List.of(
            "V1__evidence_and_register.sql",
            "V2__commands_and_vault.sql",
            "V3__vessels_and_watch.sql",
            "V4__forwarding.sql",
            "V5__audit_and_leases.sql",
            "V6__listings.sql",
            "V7__watch_by_vessel.sql",
            "V9__queue_ages.sql",
            "V10__delivery_time.sql",
            "V11__other_centres.sql",
            "V12__notices.sql",
            "V13__seals.sql",
            "V14__sightings.sql",
            "V15__imports_and_periods.sql");
    private static final int NEWEST = 15;

    private Migrations() {}

    static FluentConfiguration configuration(DataSource database, Map<String, String> placeholders) {
        return Flyway.configure(Migrations.class.getClassLoader())
                .dataSource(database)
                .placeholders(placeholders)
                .resourceProvider(new Migrations())
                .javaMigrations(new WatchNotesMigration())
                .javaMigrationClassProvider(List::of);
    }

    static void apply(DataSource database, Map<String, String> placeholders) {
        Flyway flyway = configuration(database, placeholders).load();
        for (MigrationInfo applied : flyway.info().applied()) {
            if (!applied.getState().isResolved()) {
                throw new RefusedException(
                        "The database has schema %s, from a newer Atalaya; this one knows up to %d. It was left untouched."
                                .formatted(applied.getVersion(), NEWEST));
            }
        }
        flyway.migrate();
    }

    @Override
    public @Nullable LoadableResource getResource(String name) {
        return SCRIPTS.contains(name) ? new Script(name) : null;
    }

    @Override
    public Collection<LoadableResource> getResources(String prefix, String[] suffixes) {
        return SCRIPTS.stream()
                .filter(name -> name.startsWith(prefix))
                .<LoadableResource>map(Script::new)
                .toList();
    }

    private static final class Script extends LoadableResource {
        private final String name;

        Script(String name) {
            this.name = name;
        }

        @Override
        public Reader read() {
            return new InputStreamReader(
                    requireNonNull(Migrations.class.getResourceAsStream(getAbsolutePath())), UTF_8);
        }

        @Override
        public String getAbsolutePath() {
            return "/db/" + name;
        }

        @Override
        public String getAbsolutePathOnDisk() {
            return getAbsolutePath();
        }

        @Override
        public String getFilename() {
            return name;
        }

        @Override
        public String getRelativePath() {
            return name;
        }
    }
}
