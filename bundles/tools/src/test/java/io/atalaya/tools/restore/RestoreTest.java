package io.atalaya.tools.restore;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.ZoneOffset.UTC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.RefusedException;
import io.atalaya.api.config.Secrets;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.store.Epoch;
import io.atalaya.store.TestStore;
import io.atalaya.store.sql.Statements;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RestoreTest {
    private static final Instant NOW = Instant.parse("2027-01-02T10:37:30Z");

    @TempDir
    Path folder;

    private Path home;

    @BeforeEach
    void install() throws IOException {
        home = Files.createDirectories(folder.resolve("with a space?"));
        Files.writeString(Files.createDirectories(home.resolve("etc")).resolve("atalaya.store.cfg"), "url =\n");
        Files.writeString(Files.createDirectories(home.resolve("var/secrets")).resolve("master.key"), "newer");
    }

    @ParameterizedTest
    @CsvSource({"1.0.0, 2026-12-21T06:", "1.1.0, 2026-12-25T04:"})
    void aReleasesBackupIsInstalledAndBeginsTheEpochThatWasAnnounced(String release, String hour) throws Exception {
        String report = restore(backup(release));

        assertThat(report)
                .contains(
                        "between " + hour,
                        "and 2027-01-02T10:37:30Z.",
                        "at 2027-01-02T10:47:00Z or later",
                        "There is no var/bus")
                .containsPattern("Tokens .*: admin-\\w{6}, \\w")
                .containsPattern("console logins .*: inspector\n")
                .containsPattern("Bus logins .*: planner, vms\n");
        Matcher dump = Pattern.compile("vms:dump T --from (\\S+) --to (\\S+)").matcher(report);
        assertThat(dump.find()).isTrue();
        assertThat(DumpQuery.parse(dump.group(1), dump.group(2), "10m", "all").brokenRule())
                .isEmpty();
        assertThat(files())
                .contains(
                        "etc/atalaya.naf-neafc.cfg",
                        "var/secrets/master.key",
                        "var/secrets.before-20270102T103730.000Z/master.key")
                .noneMatch(file -> file.startsWith("restore."));
        assertThat(Stream.of("var/secrets/master.key", BackupZip.DATABASE))
                .allSatisfy(file -> assertThat(Files.getPosixFilePermissions(home.resolve(file)))
                        .isEqualTo(PosixFilePermissions.fromString("rw-------")));
        try (TestStore database = new TestStore(Files.move(home.resolve("var/store"), folder.resolve("store")))) {
            assertThat(database.store()
                            .<Epoch>read(tables -> Epoch.current(tables.sql()))
                            .missingFrom()
                            .toString())
                    .startsWith(hour);
        }
    }

    @Test
    void todaysTokensAreListedAndWhatTheBackupHadRevokedIsNot() throws Exception {
        Path backup = backup("1.1.0");
        try (FileSystem zip = FileSystems.newFileSystem(backup)) {
            Path database = Files.copy(zip.getPath(BackupZip.DATABASE), folder.resolve("edited.db"));
            try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + database);
                    Statements sql = new Statements(connection)) {
                sql.update("create table token as select 'wall' as name");
                sql.update(
                        "create table first_token as select substr(name, 14) as hash from note where name like 'token-issued/%'");
                sql.update("delete from note");
            }
            Files.copy(database, zip.getPath(BackupZip.DATABASE), StandardCopyOption.REPLACE_EXISTING);
            Files.writeString(
                    zip.getPath("var/secrets/bus.accounts"),
                    "vms revoked "
                            + Secrets.hash(Files.readString(zip.getPath("var/secrets/bus.password"))
                                    .strip()));
            Files.writeString(zip.getPath("etc/users.properties"), "I\\u00f1aki = x,viewer\nJosé = C:\\users,viewer\n");
            Files.writeString(zip.getPath("var/features"), ",atalaya-ais");
        }
        Files.createFile(Files.createDirectories(home.resolve("data/cache")).resolve("stale"));

        assertThat(restore(backup)).contains("NAME): wall\n", "NAME): Iñaki, José\n", "NAME): none\n");
        assertThat(files()).contains("var/features").doesNotContain("data/cache/stale");
    }

    @Test
    void aRefusalChangesNothing() throws Exception {
        Path backup = backup("1.1.0");
        byte[] whole = Files.readAllBytes(backup);
        assertRefused(Files.write(folder.resolve("short.zip"), Arrays.copyOf(whole, whole.length / 2)), "damaged");
        whole[5000] ^= 1;
        assertRefused(Files.write(folder.resolve("flipped.zip"), whole), "damaged");
        try (FileSystem zip = FileSystems.newFileSystem(backup)) {
            Files.writeString(zip.getPath(BackupZip.DATABASE), "no database ".repeat(100));
        }
        assertRefused(backup, "database cannot be used");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("climbing.zip")))) {
            for (String name : List.of("../../../escaped", BackupZip.DATABASE)) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write("no database ".repeat(100).getBytes(UTF_8));
            }
        }
        assertRefused(folder.resolve("climbing.zip"), "database cannot be used");
        assertThat(folder.resolve("escaped")).doesNotExist();
        try (FileSystem zip = FileSystems.newFileSystem(backup)) {
            Files.delete(zip.getPath(BackupZip.DATABASE));
        }
        assertRefused(backup, "no backup of Atalaya");
        Files.writeString(home.resolve("etc/atalaya.store.cfg"), "url: jdbc:postgresql://127.0.0.1:1/atalaya");
        assertRefused(backup, "The database of PostgreSQL at 127.0.0.1:1/atalaya cannot be used");
        Files.writeString(home.resolve("etc/atalaya.store.cfg"), "");
        Files.createFile(Files.createDirectories(home.resolve("var/store")).resolve("atalaya.db"));
        assertRefused(backup, "var/store is not empty");
    }

    @ParameterizedTest
    @CsvSource({"PT0S, 2027-01-02T10:27:00Z", "P400D, 2026-07-06T10:37:00Z"})
    void theDumpIsOneThatATerminalCanAnswer(Duration missing, String from) {
        assertThat(new MissingPeriod(NOW.minus(missing), NOW).advice())
                .contains("--from " + from + " --to 2027-01-02T10:37:00Z");
    }

    private void assertRefused(Path backup, String why) throws IOException {
        List<String> before = files();
        assertThatThrownBy(() -> restore(backup))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining(why);
        assertThat(files()).isEqualTo(before);
    }

    private Path backup(String release) throws IOException {
        return Files.copy(Path.of("../../itests/releases", release, "backup.zip"), folder.resolve("backup.zip"));
    }

    private String restore(Path backup) throws IOException {
        return new Restore(home, Clock.fixed(NOW, UTC)).from(backup, Optional.empty());
    }

    private List<String> files() throws IOException {
        try (Stream<Path> files = Files.walk(home)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> home.relativize(file).toString())
                    .sorted()
                    .toList();
        }
    }
}
