package io.atalaya.store.internal.engine;

import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.language.Sentence;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationVersion;
import org.flywaydb.core.api.callback.BaseCallback;
import org.flywaydb.core.api.callback.Context;
import org.flywaydb.core.api.callback.Event;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.flywaydb.core.internal.exception.FlywayMigrateException;

/** Brings the core's tables, or another bundle's, up to date. Each has a Flyway history of its own. */
public final class Migrations {
    /** How the name of each history's table begins. */
    public static final String HISTORY = "flyway_";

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
            "V15__imports_and_periods.sql",
            "V16__other_bundles.sql");

    /** Trying takes seconds, and need not be done again for another database. */
    private static final Set<List<Script>> RAN_ON_SQLITE = ConcurrentHashMap.newKeySet();

    private Migrations() {}

    static FluentConfiguration ofTheCore(Engine engine) {
        return configuration(
                        engine,
                        SCRIPTS.stream()
                                .map(name -> Script.read("core", name, Migrations.class, "/db/" + name))
                                .toList())
                .javaMigrations(new WatchNotesMigration(), new RegisterHistoryMigration());
    }

    public static void applyOfTheCore(Engine engine) {
        apply(() -> ofTheCore(engine), "Atalaya");
    }

    /** Gives an empty database the core's tables as they were at a version. */
    public static void applyOfTheCore(Engine engine, String version) {
        // Flyway would otherwise refuse a database that has a table of the administrator's own.
        apply(() -> ofTheCore(engine).target(version).baselineOnMigrate(true).baselineVersion("0"), "Atalaya");
    }

    /** Returns the version of the core's tables in a database that has them. */
    public static String versionOf(Statements sql) {
        return sql.first(
                        "select version from flyway_schema_history order by installed_rank desc limit 1",
                        ResultRow::text)
                .orElseThrow();
    }

    /** Tells whether this release would migrate the core's tables. */
    public static boolean isBehind(Engine engine) {
        return Database.withOwnLoader(() -> ofTheCore(engine).load().info().pending().length > 0);
    }

    /** Takes all of a bundle's scripts so far, and applies those that are new. */
    static void applyOfABundle(Engine engine, String owner, List<Script> scripts) {
        apply(
                () -> configuration(engine, scripts)
                        .table(HISTORY + "history_" + owner)
                        // Flyway would otherwise refuse a database that has the core's tables.
                        .baselineOnMigrate(true)
                        .baselineVersion("0")
                        .callbacks(new KeepScripts(scripts)),
                Sentence.keyed("store.bundle-version"));
    }

    /** Gives a database the scripts that it lacks of those that another has had. One may need another bundle's table, so their order is kept. */
    public static void replay(Engine engine, List<Script> had, List<Script> wanted) {
        List<Script> soFar = new ArrayList<>(had);
        for (Script script : wanted) {
            if (!soFar.contains(script)) {
                soFar.add(script);
                applyOfABundle(
                        engine,
                        script.owner(),
                        soFar.stream()
                                .filter(earlier -> earlier.owner().equals(script.owner()))
                                .toList());
            }
        }
    }

    /** A backup is an SQLite file, so a script that ran only on PostgreSQL would make every later backup fail. */
    static void tryOnSqlite(List<Script> applied, String owner, List<Script> scripts) {
        if (RAN_ON_SQLITE.contains(scripts)) {
            return;
        }
        try {
            Path folder = Files.createTempDirectory("atalaya-schema");
            try {
                Engine scratch = new Sqlite(folder.resolve("scratch.db"), 0);
                applyOfTheCore(scratch);
                replay(scratch, List.of(), applied);
                applyOfABundle(scratch, owner, scripts);
                RAN_ON_SQLITE.add(List.copyOf(scripts));
            } finally {
                try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
                    for (Path file : files) {
                        Files.delete(file);
                    }
                }
                Files.delete(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (FlywayException | RefusedException e) {
            throw new RefusedException(Sentence.keyed("store.not-portable").with("cause", Failures.cause(e)), e);
        }
    }

    private static FluentConfiguration configuration(Engine engine, List<Script> scripts) {
        return Flyway.configure(Migrations.class.getClassLoader())
                .dataSource(engine.readers())
                .placeholders(engine.placeholders())
                .resourceProvider(new ScriptResources(scripts))
                .javaMigrationClassProvider(List::of);
    }

    private static void apply(Supplier<FluentConfiguration> configuration, Object author) {
        Database.withOwnLoader(() -> {
            Flyway flyway = configuration.get().load();
            MigrationInfo[] all = flyway.info().all();
            for (MigrationInfo found : all) {
                if (!found.getState().isResolved()) {
                    throw new RefusedException(Sentence.keyed("store.newer-schema")
                            .with("version", found.getVersion())
                            .with("author", author)
                            .with("known", newestKnown(all)));
                }
            }
            try {
                return flyway.migrate();
            } catch (FlywayMigrateException e) {
                throw new RefusedException(
                        Sentence.keyed("store.script-failed")
                                .with("script", e.getMigration().getScript())
                                .with("cause", Failures.cause(e).withArguments(words -> words.replaceAll("\\s+", " "))),
                        e);
            }
        });
    }

    private static MigrationVersion newestKnown(MigrationInfo[] all) {
        return Stream.of(all)
                .filter(known -> known.getState().isResolved())
                .map(MigrationInfo::getVersion)
                .max(Comparator.naturalOrder())
                .orElse(MigrationVersion.fromVersion("0"));
    }

    /** Stores each script in the transaction that applies it. */
    private static final class KeepScripts extends BaseCallback {
        private final List<Script> scripts;

        KeepScripts(List<Script> scripts) {
            this.scripts = scripts;
        }

        @Override
        public boolean supports(Event event, Context context) {
            return event == Event.AFTER_EACH_MIGRATE;
        }

        @Override
        public void handle(Event event, Context context) {
            try (Statements sql = new Statements(context.getConnection())) {
                scripts.stream()
                        .filter(script ->
                                script.name().equals(context.getMigrationInfo().getScript()))
                        .forEach(script -> script.recordAsApplied(sql));
            }
        }
    }
}
