package io.atalaya.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.atalaya.api.RefusedException;
import io.atalaya.api.access.AuditEntry;
import io.atalaya.api.config.RecordedTest;
import io.atalaya.api.evidence.CaseFiles;
import io.atalaya.api.health.Health;
import io.atalaya.api.language.Language;
import io.atalaya.camel.runtime.CamelRuntime;
import io.atalaya.core.CodecDecoder;
import io.atalaya.evidence.OpenSslAuthority.Behaviour;
import io.atalaya.evidence.casefile.CheckCommands;
import io.atalaya.evidence.casefile.Sources;
import io.atalaya.zones.StoredZones;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the commands that the report and the manual print, on sound case files and on altered ones. */
class SignatureTest extends WiredEvidence {
    private static final String SIGN_AGAIN = """
            sed -i 's/42\\.0/43.0/' positions.csv &&
            openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=other -keyout ../other.key -out ../other.pem &&
            cat ../other.pem >> certificate.pem && sha256sum $(cut -c67- SHA256SUMS) > ../sums && mv ../sums SHA256SUMS &&
            openssl cms -sign -cades -binary -in SHA256SUMS -signer ../other.pem -inkey ../other.key -outform DER -out SHA256SUMS.p7s""";

    @TempDir
    private static Path keys;

    private static OpenSslAuthority authority;

    private final Map<String, Object> settings = new HashMap<>();
    private EvidenceService service;

    @BeforeAll
    static void startTheAuthority() throws IOException {
        assumeTrue(Shell.run(keys, "command -v openssl && command -v unzip").status() == 0, "needs openssl and unzip");
        authority = new OpenSslAuthority(keys);
    }

    @AfterAll
    static void stopTheAuthority() {
        if (authority != null) {
            authority.close();
        }
    }

    @BeforeEach
    void startTheService() {
        reportAt(42, -9);
        authority.behaviour = Behaviour.SOUND;
        settings.putAll(Map.of(
                "keyStore",
                keys.resolve("centre.p12").toString(),
                "keyStorePassword",
                OpenSslAuthority.PASSWORD,
                "timestampUrl",
                authority.url(),
                "timestampTrust",
                keys.resolve("root.pem").toString(),
                "timestampUsername",
                OpenSslAuthority.LOGIN,
                "timestampPassword",
                OpenSslAuthority.PASSWORD));
        Sources sources = new Sources(store, new CodecDecoder(store, plugins), models, new StoredZones(store, clock));
        sources.setNotices((selection, state) -> Stream.empty());
        service = new EvidenceService(store, sources, new CamelRuntime(), Clock.systemUTC(), settings);
        await().pollDelay(Duration.ZERO).until(() -> service.health().state() == Health.State.UP);
    }

    @AfterEach
    void stopTheService() {
        service.deactivate();
    }

    @Test
    void theReportsCommandsShowTheSignerAndTheTimeOfItsStamp() throws IOException {
        ByteArrayOutputStream zip = new ByteArrayOutputStream();
        CaseFiles.Summary summary = service.write(request(false), zip);
        List<String> printed = commandsIn(files(zip.toByteArray()));

        assertThat(printed).containsSubsequence(CheckCommands.SIGNATURE, CheckCommands.TIME_STAMP);
        assertThat(Files.readString(Path.of("../../docs/evidence.md")))
                .contains(CheckCommands.SIGNATURE, CheckCommands.TIME_STAMP);
        Shell check = check(
                zip.toByteArray(),
                CheckCommands.SIGNATURE + " &&\n" + CheckCommands.TIME_STAMP
                        + " && openssl pkcs7 -inform DER -in SHA256SUMS.p7s -print_certs -noout");
        assertThat(check.output())
                .contains(
                        "CAdES Verification successful",
                        "Fingerprint=" + summary.signer(),
                        "Verification: OK",
                        DateTimeFormatter.ofPattern("'Time stamp:' MMM ppd HH:mm:ss yyyy", Locale.US)
                                .format(summary.stamped().atOffset(ZoneOffset.UTC)))
                .containsPattern("subject=CN ?= ?middle")
                .containsPattern("subject=CN ?= ?root");
        assertThat(check.status()).isZero();

        Shell otherAuthority = check(
                zip.toByteArray(),
                "cp " + keys.resolve("stranger.pem") + " authority.pem && " + CheckCommands.SIGNATURE + " &&\n"
                        + CheckCommands.TIME_STAMP);
        assertThat(otherAuthority.output()).contains("Verification: FAILED").doesNotContain("Time stamp:");
    }

    @Test
    void aFileThatWasSignedAgainShowsTheOtherKey() throws IOException {
        String centres =
                service.write(request(true), OutputStream.nullOutputStream()).signer();

        assertThat(check(altered(caseFile(), SIGN_AGAIN), CheckCommands.SIGNATURE)
                        .output())
                .containsPattern("subject=CN ?= ?other")
                .doesNotContain(centres);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sed -i 's/42\\.0/43.0/' positions.csv",
                "echo more > annex.txt",
                "echo more > .hidden",
                "rm alerts.jsonl",
                "sed -i /positions.csv/d SHA256SUMS",
                "rm positions.csv && sed -i /positions.csv/d SHA256SUMS",
                "echo more > annex.txt && sha256sum annex.txt >> SHA256SUMS"
            })
    void anAlteredFileShowsNoFingerprint(String alteration) throws IOException {
        Shell check = check(altered(caseFile(), alteration), CheckCommands.SIGNATURE);

        assertThat(check.output()).doesNotContain("Fingerprint");
        assertThat(check.status()).isNotZero();
    }

    /** The signer and the zip writer of 1.1.0 made it. Its report has that release's commands, and then the fingerprint. */
    @Test
    void theManualsCheckServesForAFileOfRelease110() throws IOException {
        byte[] zip;
        try (InputStream in = SignatureTest.class.getResourceAsStream("signed-by-1.1.0.zip")) {
            zip = in.readAllBytes();
        }
        List<String> printed = commandsIn(files(zip));
        String centres = printed.get(1);
        String corrected = CheckCommands.SIGNATURE.replace(" -cades", "");
        byte[] forged = altered(zip, SIGN_AGAIN);

        assertThat(check(forged, "set -e; unzip -q case.zip\n" + printed.get(0)).output())
                .contains(centres);
        assertThat(check(forged, corrected).output())
                .containsPattern("subject=CN ?= ?other")
                .doesNotContain(centres);
        assertThat(check(altered(zip, "echo more > annex.txt"), corrected).output())
                .contains("annex.txt")
                .doesNotContain(centres);
        assertThat(check(zip, corrected).output()).contains(centres);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "HANGS|did not answer within",
                "FAILS|answered HTTP 503",
                "RUBBISH|something that is not a time stamp",
                "EMPTY|something that is not a time stamp",
                "REJECTS|refused: Message digest algorithm is not supported",
                "OTHER_DIGEST|a stamp of something else",
                "OLD_ANSWER|a stamp of something else",
                "BROKEN_SIGNATURE|whose signature does not hold",
                "UNTRUSTED|timestampTrust must have it"
            })
    void aFailingAuthorityRefusesTheFileUnlessNoStampIsAskedFor(Behaviour behaviour, String cause) throws IOException {
        if (behaviour == Behaviour.HANGS) {
            service.deactivate();
            settings.put("timestampTimeoutSeconds", "1");
            startTheService();
        }
        authority.behaviour = behaviour;

        assertThatThrownBy(() -> service.write(request(false), OutputStream.nullOutputStream()))
                .isInstanceOf(RefusedException.class)
                .hasMessageContainingAll(cause, "--no-timestamp");
        assertThat(service.write(request(true), OutputStream.nullOutputStream()).stamped())
                .isNull();
        assertThat(store.<List<AuditEntry>>read(tables -> tables.audit().after(0, Set.of("case-file"), null)))
                .singleElement()
                .satisfies(entry -> assertThat(entry.to()).containsEntry("timestamp", "none"));
        assertThat(service.health().state()).isEqualTo(Health.State.DEGRADED);
        assertThat(service.health().toString()).contains(cause);
    }

    @Test
    void thePartIsUpAgainOnceAStampSucceeds() throws IOException {
        authority.behaviour = Behaviour.FAILS;
        assertThatThrownBy(() -> service.write(request(false), OutputStream.nullOutputStream()))
                .hasMessageContaining("503");
        authority.behaviour = Behaviour.SOUND;

        service.write(request(false), OutputStream.nullOutputStream());

        assertThat(service.health().state()).isEqualTo(Health.State.UP);
    }

    @Test
    void thePartTestAsksForAStampAndNamesAWrongLogin() {
        assertThat(RecordedTest.of(new EvidenceKind(), settings))
                .satisfiesExactly(
                        key -> assertThat(key).contains("CN=centre", "Its chain is whole."),
                        connect -> assertThat(connect).startsWith("connect: "),
                        stamp -> assertThat(stamp).startsWith("stamp: It stamped"));

        settings.put("timestampPassword", "mistyped");
        assertThat(RecordedTest.of(new EvidenceKind(), settings))
                .last()
                .asString()
                .contains("stamp failed", "HTTP 401", "timestampPassword")
                .doesNotContain("mistyped");

        settings.remove("timestampTrust");
        assertThatThrownBy(() -> new EvidenceKind().checkValues("evidence", settings))
                .hasMessageContaining("needs timestampTrust");
    }

    private CaseFiles.Request request(boolean withoutTimestamp) {
        return new CaseFiles.Request(
                CFR, clock.instant().minusSeconds(3600), clock.instant(), Language.EN, false, withoutTimestamp);
    }

    private byte[] caseFile() throws IOException {
        ByteArrayOutputStream zip = new ByteArrayOutputStream();
        service.write(request(true), zip);
        return zip.toByteArray();
    }

    private Shell check(byte[] zip, String commands) throws IOException {
        Path desk = Files.createTempDirectory(folder, "check");
        Files.write(desk.resolve("case.zip"), zip);
        Files.copy(keys.resolve("root.pem"), desk.resolve("authority.pem"));
        return Shell.run(desk, commands);
    }

    /** Unzips it, runs commands among its files, and zips them again. */
    private byte[] altered(byte[] zip, String commands) throws IOException {
        Path desk = Files.createTempDirectory(folder, "alter");
        Files.write(desk.resolve("case.zip"), zip);
        Shell.succeed(desk, "unzip -q case.zip -d files && cd files && " + commands);
        ByteArrayOutputStream again = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(again);
                Stream<Path> files = Files.list(desk.resolve("files"))) {
            for (Path file : files.toList()) {
                out.putNextEntry(new ZipEntry(file.getFileName().toString()));
                Files.copy(file, out);
            }
        }
        return again.toByteArray();
    }

    private static Map<String, String> files(byte[] zip) throws IOException {
        Map<String, String> files = new HashMap<>();
        try (ZipInputStream entries = new ZipInputStream(new ByteArrayInputStream(zip))) {
            for (ZipEntry entry = entries.getNextEntry(); entry != null; entry = entries.getNextEntry()) {
                files.put(entry.getName(), new String(entries.readAllBytes(), UTF_8));
            }
        }
        return files;
    }

    /** Returns the report's preformatted blocks as a browser shows them. */
    private static List<String> commandsIn(Map<String, String> files) {
        return Pattern.compile("(?s)<pre>(.*?)</pre>")
                .matcher(files.get("report.html"))
                .results()
                .map(block -> Pattern.compile("&#(\\d+);")
                        .matcher(block.group(1))
                        .replaceAll(code -> Character.toString(Integer.parseInt(code.group(1))))
                        .replace("&quot;", "\"")
                        .replace("&gt;", ">")
                        .replace("&amp;", "&"))
                .toList();
    }
}
