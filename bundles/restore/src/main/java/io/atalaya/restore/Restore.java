package io.atalaya.restore;

import static java.time.ZoneOffset.UTC;

import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.config.StateFolder;
import io.atalaya.settings.SyncedFile;
import io.atalaya.store.Restored;
import io.atalaya.store.sql.Statements;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Puts a backup into a stopped installation. The store begins the new epoch when it next opens. */
record Restore(Path home, Clock clock) {
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'", Locale.ROOT).withZone(UTC);

    private static final String NO_SUBSCRIPTIONS = """

        There is no var/bus, so the embedded broker has lost your systems' subscriptions, and each gets only what follows its return.
        If the backup is of release 1.1 or earlier, so do the recipients; vms:resend fills their gaps.
        """;

    /** Returns what the administrator must know and do. A backup that is refused changes nothing. */
    String from(Path backup) throws IOException {
        requireNoDatabase();
        try (WorkFolder work = WorkFolder.in(home)) {
            BackupZip.unpack(backup, work.path());
            String report = markAndDescribe(work.path(), backup);
            install(work.path());
            return report;
        }
    }

    private void requireNoDatabase() throws IOException {
        if (!list(home.resolve("var/store")).isEmpty()) {
            throw new RefusedException(
                    "var/store is not empty. Move it aside first: a restore overwrites no database.");
        }
        if (!PropertiesFile.read(home.resolve("etc/atalaya.store.cfg"))
                .getOrDefault("url", "")
                .isEmpty()) {
            throw new RefusedException(
                    "Empty the url in etc/atalaya.store.cfg first: a restore fills the embedded database.");
        }
    }

    private String markAndDescribe(Path unpacked, Path backup) throws IOException {
        try (Connection connection = DriverManager.getConnection(
                        "jdbc:sqlite:" + unpacked.resolve(BackupZip.DATABASE).toUri());
                Statements copy = new Statements(connection, "")) {
            Instant now = clock.instant();
            MissingPeriod missing = new MissingPeriod(Restored.missingFrom(copy, now), now);
            Restored.mark(copy, backup.toAbsolutePath().normalize().toString(), now);
            return "Restored. Start the gateway.\n\n" + missing.advice() + "\n"
                    + new LiveLogins(unpacked, copy).advice()
                    + (Files.exists(home.resolve("var/bus")) ? "" : NO_SUBSCRIPTIONS);
        } catch (SQLException | PersistenceException e) {
            throw new RefusedException(
                    "The backup's database cannot be used; nothing was restored: " + Failures.describe(e), e);
        }
    }

    /** The database comes last, so a restore that was cut short can be run again. */
    private void install(Path unpacked) throws IOException {
        Path store = new StateFolder(home.resolve("var")).folder("store");
        Path secrets = home.resolve("var/secrets");
        // Keys made since the backup are kept: another database may need them.
        if (Files.exists(secrets)) {
            Files.move(secrets, home.resolve("var/secrets.before-" + STAMP.format(clock.instant())));
        }
        new StateFolder(home.resolve("var")).folder("secrets");
        for (String folder : List.of("var/secrets", "etc")) {
            for (Path file : list(unpacked.resolve(folder))) {
                SyncedFile.replace(home.resolve(unpacked.relativize(file)), Files.readAllBytes(file));
            }
        }
        if (Files.exists(unpacked.resolve("var/features"))) {
            SyncedFile.replace(home.resolve("var/features"), Files.readAllBytes(unpacked.resolve("var/features")));
            // Karaf installs them only into an empty cache.
            delete("data/cache", "data/kar");
        }
        // They are of the database and the settings that were here before.
        delete("var/store.left", "var/settings/last-good", "var/node");
        // The first move is a copy if the folder is on another disk.
        Path draft = Files.move(unpacked.resolve(BackupZip.DATABASE), store.resolve("atalaya.db.part"));
        sync(draft);
        Files.move(draft, home.resolve(BackupZip.DATABASE), StandardCopyOption.ATOMIC_MOVE);
        sync(store);
        sync(home.resolve("var"));
    }

    private void delete(String... paths) throws IOException {
        for (String path : paths) {
            WorkFolder.delete(home.resolve(path));
        }
    }

    private static void sync(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            channel.force(true);
        }
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.exists(folder) ? Files.list(folder) : Stream.empty()) {
            return files.toList();
        }
    }
}
