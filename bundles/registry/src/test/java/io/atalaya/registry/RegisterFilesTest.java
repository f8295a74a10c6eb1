package io.atalaya.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import io.atalaya.api.Serial;
import io.atalaya.api.register.BadRowsException;
import io.atalaya.api.register.Gears;
import io.atalaya.api.register.ImportResult;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.register.Vessel;
import io.atalaya.codec.inmarsat.InmarsatEnroller;
import io.atalaya.elb.Vector;
import io.atalaya.simulator.iridium.Samples;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegisterFilesTest extends WiredRegister {
    private static final String ANNEX = """
            ANEXO III;;

            a) Nombre o razón social;Número D.N.I.;Código postal;Teléfono móvil;Nombre;Código CFPO;TRB/GT;Eslora total;Tipo de equipo;Número de serie exterior de la caja;\
            Identificador Internacional Equipo Mobil (IMEI) (exclusivamente para equipos basados en Iridium);Número de móvil de Inmarsat (IMN);FECHA DE INSTALACIÓN;Certificado de alta
            Armadora de Muestra, S.L.;00000000T;8001;+34 600 000 000;=PEÑA();99999;1.234,5;24,6;Iridium;11000001;300234010000010;;03/02/2024;A-1
            Armadora de Muestra, S.L.;00000000T;8001;+34 600 000 000;=PEÑA();99999;1.234,5;24,6;Inmarsat-C;21000002;;422412345;3-2-24;
            """;

    @BeforeEach
    void installInmarsat() {
        register.addEnroller(new InmarsatEnroller());
    }

    @Test
    void anAnnexSheetInSpanishGivesVesselOwnerAndEquipment() throws IOException {
        Path file = Files.writeString(folder.resolve("anexo.csv"), ANNEX, Charset.forName("windows-1252"));
        assertThat(register.importFile(file, false))
                .extracting(ImportResult::kind, ImportResult::ignoredColumns)
                .containsExactly("Annex III sheet", List.of());

        assertThat(register.vessels())
                .containsExactly(new Vessel(
                        "ESP000099999", Map.of("vessel", "=PEÑA()", "cfpo", "99999", "gt", "1234.50", "loa", "24.60")));
        assertThat(register.owner("ESP000099999"))
                .isEqualTo(Map.of(
                        "owner",
                        "Armadora de Muestra, S.L.",
                        "owner_dni",
                        "00000000T",
                        "owner_postcode",
                        "08001",
                        "owner_mobile",
                        "+34 600 000 000"));
        assertThat(register.all())
                .extracting(
                        Terminal::carrier,
                        Terminal::vessel,
                        terminal -> terminal.equipment().get("installed"))
                .containsExactly(tuple("iridium", "=PEÑA()", "2024-02-03"), tuple("inmarsat", "=PEÑA()", "2024-02-03"));
        assertThat(register.all() + " " + register.vessels()).doesNotContain("Armadora", "00000000T");
        assertUnchangedBy(file, 2, 1);
    }

    @Test
    void aWorkbooksNumbersAndDatesAreReadAsSuch() throws IOException {
        Path file = folder.resolve("flota.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook workbook = new Workbook(out, "Test", null)) {
            workbook.newWorksheet("Notas").value(0, 0, "Nothing here");
            Worksheet sheet = workbook.newWorksheet("Flota");
            List<String> header = List.of("Serial", "Carrier", "IMEI", "CFR", "Eslora total", "Fecha de instalación");
            IntStream.range(0, header.size()).forEach(column -> sheet.value(2, column, header.get(column)));
            sheet.value(4, 0, 11_000_001);
            sheet.value(4, 1, "iridium");
            sheet.value(4, 2, 300_234_010_000_010d);
            sheet.value(4, 3, "ESP000099999");
            sheet.value(4, 4, 24.6);
            sheet.value(4, 5, LocalDate.of(2024, 2, 3));
        }
        register.importFile(file, false);
        assertThat(register.find("300234010000010").fields())
                .contains(entry("serial", "011000001"), entry("installed", "2024-02-03"));
        assertThat(register.vessel("ESP000099999").orElseThrow().particulars()).isEqualTo(Map.of("loa", "24.60"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"register.csv", "register.xlsx"})
    void anExportRoundTripsIntoAnEmptyRegister(String name, @TempDir Path elsewhere) throws IOException {
        register.importFile(Files.writeString(folder.resolve("anexo.csv"), ANNEX), false);
        register.importFile(
                Files.writeString(folder.resolve("vessels.csv"), "cfr,name\nESP000000001,\"'@SOLA; \"\"LA\"\"\"\n"),
                false);
        Serial inmarsat = new Serial("021000002");
        register.edit(
                inmarsat, Map.of("dnid", "7", "member", "1", "ocean", "IOR", "main", "yes", "dnid_limit", "3"), null);
        register.edit(inmarsat, Map.of("dnid", "7", "ocean", "POR"), null);
        register.setStatus(inmarsat, Terminal.Status.SUSPENDED);
        Path file = elsewhere.resolve(name);
        register.export(file, true);
        assertUnchangedBy(file, 2, 2);
        List<Object> before = contents();

        folder = elsewhere;
        restart();
        installInmarsat();
        register.importFile(file, false);

        assertThat(contents()).isEqualTo(before);
    }

    @Test
    void exportedTextCannotBecomeAFormulaAndOwnersCanBeLeftOut() throws IOException {
        register.importFile(Files.writeString(folder.resolve("anexo.csv"), ANNEX), false);
        register.export(folder.resolve("admin.csv"), true);
        register.export(folder.resolve("viewer.csv"), false);
        assertThat(Files.readString(folder.resolve("admin.csv")))
                .contains(",'=PEÑA(),", ",'+34 600")
                .doesNotContain(",=", ",+");
        assertThat(Files.readString(folder.resolve("viewer.csv"))).doesNotContain("owner", "Armadora", "600 000");
        assertThatThrownBy(() -> register.export(folder.resolve("admin.csv"), true))
                .hasMessageEndingWith("it exists already.");
    }

    @Test
    void aFleetExportGivesEachVesselsLatestRowAndADryRunSaysWhatWouldChange() throws IOException {
        register.add(Map.of(
                "serial",
                "011000001",
                "carrier",
                "iridium",
                "imei",
                Samples.IMEI,
                "cfr",
                "FRA000000001",
                "vessel",
                "PEÑA"));
        Path file = Files.writeString(folder.resolve("eu.csv"), """
                Country of Registration;CFR;Event End Date;Name of vessel;IRCS;Segment
                ESP;FRA000000001;2100-12-31;PE\uFFFDA;EA0001;CA1
                FRA;FRA000000001;2019-01-23;ROCHER;FA0001;CA1
                ESP;ESP000000002;2100-12-31;"EL DOS;;CA1
                "ESP;ESP000000003;2100-12-31;""\"\"LA ""\"\"TRES""\"\"\"\";;CA1"
                """);
        assertThat(register.importFile(file, true).vessels().changed())
                .isEqualTo(Map.of("FRA000000001", List.of("flag", "ircs")));
        register.importFile(file, false);
        assertThat(register.vessels())
                .extracting(Vessel::name, Vessel::flag)
                .containsExactly(tuple("PEÑA", "ESP"), tuple("EL DOS", "ESP"), tuple("LA \"TRES\"", "ESP"));
    }

    @Test
    void whatCannotBeRecoveredIsRefusedByRowColumnAndCause() throws IOException {
        Path file = Files.writeString(
                folder.resolve("bad.csv"),
                "serial;carrier;imei;cfr;gt;installed\n011000001;iridium;300234000000000\n;;;ESP000000001;1.234\n011000003;iridium;300234010000030;;;12/31/2025\n");
        assertThat(catchThrowableOfType(BadRowsException.class, () -> register.importFile(file, false))
                        .rows())
                .containsExactly(
                        "Row 2: imei '300234000000000' has lost its last digits to a spreadsheet's rounding.",
                        "Row 3: gt '1.234' could be thousands or decimals; write it with two decimals.",
                        "Row 4: installed '12/31/2025' is not a date such as 31/12/2025 or 2025-12-31.");
    }

    @Test
    void theRealSpanishFleetLoadsWhole() {
        Path file = Vector.realFile("eu-fleet-register-ESP-2021.csv");
        assertThat(register.importFile(file, false).vessels().added()).hasSize(8838);
        assertThat(register.vessel("ESP000000125").orElseThrow().particulars())
                .contains(entry("vessel", "IZAR ALDE"), entry("ircs", "EHND"), entry("loa", "34.20"));
        assertThat(register.vessel("ESP000026492").orElseThrow())
                .extracting(Vessel::name, Vessel::flag)
                .containsExactly("KIKI \"LA RUSA\"", "ESP");
        assertThat(register.vessels())
                .allSatisfy(vessel -> assertThat(vessel.gears())
                        .allMatch(gear -> gear.equals("NK") || Gears.find(gear).isPresent()));
        assertUnchangedBy(file, 0, 8838);
    }

    @Test
    void aRealExportOfFortyColumnsLoadsWhole() {
        Path file = Vector.realFile("eu-register-SWE-extract.csv");

        assertThat(register.importFile(file, false).vessels().added()).hasSize(29);
        assertThat(register.vessel("DNK000003300").orElseThrow().particulars())
                .contains(
                        entry("vessel", "SUNDLAND II"),
                        entry("flag", "SWE"),
                        entry("ircs", "SMBP"),
                        entry("mmsi", "266086000"),
                        entry("loa", "18.01"));
        assertThat(register.vessel("SWE000009010").orElseThrow().name()).isEqualTo("EROS AV HÖNÖ");
        assertThat(register.vessel("DNK000001560").orElseThrow().gears()).containsExactly("FPO", "GND");
        assertThat(register.importFile(file, true).remarks())
                .anyMatch(remark -> remark.matches(".*not kept: .*hull_material.*"));
        assertUnchangedBy(file, 0, 29);
    }

    private List<Object> contents() {
        return List.of(
                register.all().stream()
                        .map(terminal -> List.of(
                                terminal.fields(),
                                Set.copyOf(terminal.enrolment().holdings())))
                        .toList(),
                register.vessels(),
                register.owner("ESP000099999"));
    }

    private void assertUnchangedBy(Path file, int terminals, int vessels) {
        assertThat(register.importFile(file, false))
                .extracting(ImportResult::terminals, ImportResult::vessels)
                .containsExactly(
                        new ImportResult.Outcome(List.of(), Map.of(), terminals),
                        new ImportResult.Outcome(List.of(), Map.of(), vessels));
    }
}
