package io.atalaya.tools.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.atalaya.api.config.StateFolder;
import io.atalaya.settings.ShippedFiles;
import io.atalaya.store.TestDatabase;
import io.atalaya.store.internal.engine.Sqlite;
import io.atalaya.store.internal.maintenance.Backup;
import io.atalaya.store.offline.OfflineDatabase;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.tools.TestTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PrivateKey;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A backup of this release, restored in another folder. */
class NewMachineTest {
    @TempDir
    Path folder;

    private TestTree rack;
    private TestTree spare;
    private Path backup;

    @BeforeEach
    void backUp() throws Exception {
        Path outside = Files.writeString(folder.resolve("bridge.pem"), "outside");
        rack = shipped("rack", "a = 1\n", "1.2.0")
                .write(
                        "etc/log.cfg",
                        "a = 1\nsyslog = y\n",
                        "etc/tls/csp.p12",
                        "key",
                        "deploy/own.kar",
                        "kar",
                        "lib/ext/own.jar",
                        "jar")
                .write(
                        "certs/peer.pem",
                        "peer",
                        "var/secrets/master.key",
                        "secret",
                        "var/exchange/track.csv",
                        "not needed")
                .write("etc/atalaya.store.cfg.backed-up", "retentionYears = 9\n")
                .write(
                        "etc/atalaya.store.cfg",
                        "url = jdbc:postgresql://db/atalaya\npassword = old\nretentionYears = 5\n");
        rack.write(
                "etc/atalaya.link.cfg",
                "keyStore = %s\ntrustStore = certs/peer.pem\nurl = tcp://bus?trust=%s&x=1\n"
                        .formatted(rack.home().resolve("etc/tls/csp.p12"), outside));
        Files.delete(rack.home().resolve("etc/atalaya.spare.cfg"));
        backup = folder.resolve("backup.zip");
        Path database = Files.copy(
                Path.of("../../itests/releases/1.1.0/installation/var/store/atalaya.db"), folder.resolve("atalaya.db"));
        OfflineDatabase.ofFile(database).migrate();
        Backup.write(new Sqlite(database, 0), new StateFolder(rack.home().resolve("var")), backup, Clock.systemUTC());
        Files.delete(outside);
        spare = shipped("spare", "a = 2\n", "1.3.0");
    }

    @Test
    void itHasEveryFileOfTheCentresAndALaterReleaseKeepsItsOwn() throws IOException {
        assertThat(restore(backup, Optional.empty())).contains("This machine has no " + folder.resolve("bridge.pem"));

        String broughtIn = "etc/outside" + folder.resolve("bridge.pem");
        assertThat(spare.contents(""))
                .containsAllEntriesOf(Map.of(
                        "etc/log.cfg",
                        "a = 2\nsyslog = y\n",
                        "etc/tls/csp.p12",
                        "key",
                        "certs/peer.pem",
                        "peer",
                        broughtIn,
                        "outside",
                        "deploy/own.kar",
                        "kar",
                        "lib/ext/own.jar",
                        "jar",
                        "system/ours.jar",
                        "1.3.0",
                        "etc/atalaya.store.cfg",
                        "url =\npassword =\nretentionYears = 5\nusername =\n",
                        "etc/atalaya.link.cfg",
                        "keyStore = %s\ntrustStore = certs/peer.pem\nurl = tcp://bus?trust=%s&x=1\n"
                                .formatted(
                                        spare.home().resolve("etc/tls/csp.p12"),
                                        spare.home().resolve(broughtIn))))
                .doesNotContainKeys("var/exchange/track.csv", "etc/atalaya.spare.cfg");
        assertThat(ShippedFiles.in(spare.home()).orElseThrow().version()).isEqualTo("1.3.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1.0.0", "1.1.0"})
    void itGoesIntoPostgresAsIntoSqliteButNeverOverRecords(String release) throws IOException {
        Path file = release.isEmpty() ? backup : Path.of("../../itests/releases", release, "backup.zip");
        restore(file, Optional.empty());
        List<String> embedded = rows(spare.database());

        spare.use(TestDatabase.emptyPostgres());
        assertThat(restore(file, Optional.empty())).startsWith("Restored into the database of PostgreSQL at");

        assertThat(spare.database().file()).isEmpty();
        assertThat(rows(spare.database())).hasSizeGreaterThan(50).isEqualTo(embedded);
        assertThatThrownBy(() -> restore(file, Optional.empty()))
                .hasMessageContaining("has records, and a restore overwrites none");
    }

    /** OpenSSL encrypts it, and writes the key in each of its ways. */
    @Test
    void anEncryptedOneNeedsItsKeyInAnyUsualForm() throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/openssl")), "needs openssl");
        openssl("req -x509 -newkey rsa:2048 -nodes -subj /CN=backups -keyout plain.key -out own.pem");
        openssl("genpkey -algorithm RSA -out other.key");
        openssl("genpkey -algorithm RSA -pkeyopt rsa_keygen_bits:1024 -out short.key");
        openssl("pkey -in plain.key -aes256 -passout pass:word -out locked.key");
        openssl("rsa -in plain.key -traditional -aes256 -passout pass:word -out old.key");
        openssl("pkcs12 -export -inkey plain.key -in own.pem -passout pass:word -out own.p12");
        openssl(
                "cms -encrypt -binary -aes256 -outform DER -in backup.zip -out backup.p7m -recip own.pem -keyopt rsa_padding_mode:oaep");
        Path encrypted = folder.resolve("backup.p7m");
        byte[] whole = Files.readAllBytes(encrypted);
        Path cut = Files.write(folder.resolve("cut.p7m"), Arrays.copyOf(whole, whole.length / 2));
        Map<String, String> before = spare.contents("");

        assertThatThrownBy(() -> restore(encrypted, Optional.empty())).hasMessageContaining("Add --key FILE");
        assertThatThrownBy(() -> restore(encrypted, key("other.key", "")))
                .hasMessageContaining("not encrypted to that key");
        assertThatThrownBy(() -> restore(encrypted, key("short.key", "")))
                .hasMessageContaining("not encrypted to that key");
        assertThatThrownBy(() -> restore(encrypted, key("own.pem", ""))).hasMessageContaining("has no private key");
        assertThatThrownBy(() -> restore(encrypted, key("own.p12", "wrong")))
                .hasMessageContaining("its password is another");
        assertThatThrownBy(() -> restore(encrypted, key("locked.key", "wrong")))
                .hasMessageContaining("its password is another");
        assertThatThrownBy(() -> restore(cut, key("plain.key", ""))).hasMessageContaining("damaged");
        assertThat(spare.contents("")).isEqualTo(before);

        PrivateKey plain = key("plain.key", "").orElseThrow().read();
        assertThat(Stream.of("locked.key", "old.key", "own.p12"))
                .allSatisfy(name -> assertThat(
                                key(name, "word").orElseThrow().read().getEncoded())
                        .isEqualTo(plain.getEncoded()));
        restore(encrypted, key("own.p12", "word"));
        assertThat(spare.read("var/secrets/master.key")).isEqualTo("secret");
    }

    @Test
    void aDamagedDatabaseGivesNoBackup() throws IOException {
        Path database = folder.resolve("atalaya.db");
        byte[] pages = Files.readAllBytes(database);
        Arrays.fill(pages, pages.length / 2, pages.length * 3 / 4, (byte) 0x55);
        Files.write(database, pages);
        Path backups = Files.createDirectory(folder.resolve("backups"));

        assertThatThrownBy(() -> Backup.write(
                        new Sqlite(database, 0),
                        new StateFolder(rack.home().resolve("var")),
                        backups.resolve("b.zip"),
                        Clock.systemUTC()))
                .hasMessageContaining("malformed");
        assertThat(backups).isEmptyDirectory();
    }

    private TestTree shipped(String name, String log, String version) throws IOException {
        return new TestTree(folder.resolve(name))
                .write(
                        "etc/atalaya.store.cfg",
                        "url =\n",
                        "etc/atalaya.spare.cfg",
                        "",
                        "etc/log.cfg",
                        log,
                        "system/ours.jar",
                        version)
                .shippedAs(version);
    }

    private static List<String> rows(OfflineDatabase database) {
        return database.query(sql -> Stream.of(
                        "select id || link from frame order by id",
                        "select hash from audit order by id",
                        "select source from restored")
                .flatMap(query -> sql.list(query, ResultRow::text).stream())
                .toList());
    }

    private String restore(Path file, Optional<KeyFile> key) throws IOException {
        return new Restore(spare.home(), Clock.systemUTC()).from(file, key);
    }

    private Optional<KeyFile> key(String name, String password) {
        return Optional.of(new KeyFile(folder.resolve(name), password::toCharArray));
    }

    private void openssl(String arguments) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder(("/usr/bin/openssl " + arguments).split(" ", -1))
                        .directory(folder.toFile())
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor())
                .isZero();
    }
}
