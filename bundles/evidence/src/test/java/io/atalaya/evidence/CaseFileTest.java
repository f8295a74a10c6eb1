package io.atalaya.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.Fix;
import io.atalaya.api.NotRunningException;
import io.atalaya.api.Place;
import io.atalaya.api.config.StateFolder;
import io.atalaya.api.evidence.CaseFiles;
import io.atalaya.api.language.Language;
import io.atalaya.api.watch.Notices;
import io.atalaya.core.CodecDecoder;
import io.atalaya.evidence.casefile.CaseFileWriter;
import io.atalaya.evidence.casefile.Signer;
import io.atalaya.evidence.casefile.Sources;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.zones.StoredZones;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CaseFileTest extends WiredEvidence {
    private static final String OTHER = "ESP000088888";

    private Optional<Notices> notices = Optional.of((selection, state) -> Stream.empty());

    @Test
    void itHoldsNothingOfTheVesselToWhichItsTerminalMoved() throws IOException {
        reportAt(42, -9);
        Fix early = new Fix(clock.pass(Duration.ofMinutes(5)), new Place(42.5, -9), 3.0, 90, true);
        clock.pass(Duration.ofMinutes(5));
        register.edit(Samples.SERIAL, Map.of("cfr", OTHER, "vessel", "AJENO"), null);
        reportAt(44, -9);
        // Told late, and so in a frame of the other vessel's time.
        receive(Samples.session(Samples.IMEI, clock.instant(), Payloads.report(Samples.CIR, 0x42, early, false)));

        Map<String, String> files = caseFile(false);

        assertThat(files.get("positions.csv").lines()).hasSize(3);
        assertThat(files.get("frames.jsonl").lines())
                .satisfiesExactly(
                        own -> assertThat(own).contains("[\"latitude degrees\",7,\"42\"]", "\"hex\":\"01"),
                        shared -> assertThat(shared)
                                .contains("withheld", "sha256")
                                .doesNotContain("hex"));
        assertThat(files.values())
                .noneMatch(text -> text.contains(OTHER)
                        || text.contains("AJENO")
                        || text.contains("44.0,")
                        || text.contains("Pesquera"));
        assertThat(caseFile(true).get("report.html"))
                .contains("Pesquera Muestra", "PEÑA &lt;b&gt;")
                .doesNotContain("<script", "http");
    }

    @Test
    void theReportSaysWhatIsKnownOfEachGap() throws IOException {
        reportAt(42, -9);
        clock.pass(Duration.ofHours(3));
        report(777);
        clock.pass(Duration.ofHours(3));
        reportAt(42.1, -9);

        assertThat(caseFile(false).get("report.html").replace('\u00a0', ' '))
                .contains(
                        "<td>2026-03-15 12:10<td>2026-03-15 18:20<td>6 h 10 min<td>–<td>Frames that came and were refused: 1.",
                        "Nothing on record explains it.");
    }

    @Test
    void whatWasChangedSinceItsSealIsNotSigned() throws SQLException {
        reportAt(42, -9);
        seal();
        alter("update position set lat = 41");

        assertThatThrownBy(() -> caseFile(false))
                .hasMessageStartingWith("A position of frame 1 is not as it was sealed");
    }

    @Test
    void nothingIsSignedWhileTheNoticesCannotBeAskedFor() {
        notices = Optional.empty();

        assertThatThrownBy(() -> caseFile(false))
                .isInstanceOf(NotRunningException.class)
                .hasMessageContaining("atalaya-notify");
    }

    private Map<String, String> caseFile(boolean withOwner) throws IOException {
        ByteArrayOutputStream zip = new ByteArrayOutputStream();
        Sources sources = new Sources(store, new CodecDecoder(store, plugins), models, new StoredZones(store, clock));
        notices.ifPresent(sources::setNotices);
        new CaseFileWriter(
                        sources, Signer.ofInstallation(new StateFolder(folder), clock.instant()), "", clock.instant())
                .write(
                        new CaseFiles.Request(
                                CFR, Instant.parse("2026-03-15T00:00:00Z"), clock.instant(), Language.EN, withOwner),
                        this::seal,
                        zip);
        return CaseFile.unzip(zip.toByteArray()).files();
    }
}
