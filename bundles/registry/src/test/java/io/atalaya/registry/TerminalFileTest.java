package io.atalaya.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.atalaya.api.RefusedException;
import io.atalaya.api.register.BadRowsException;
import io.atalaya.api.register.ImportResult;
import io.atalaya.api.register.Terminal;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TerminalFileTest extends WiredRegister {
    private static final String HEADER =
            "serial,carrier,imei,cir,csp_ip,imn,dnid,member,ocean,profile,cipher,cfr,vessel,interval\n";
    private static final String ROW =
            "011000001,iridium,300234010000010,123456,127.0.0.1,,,,,,,ESP000099999,PEÑA UNO,60\n";

    static Stream<Arguments> asPeopleSaveIt() {
        String clean = HEADER + ROW;
        return Stream.of(
                Arguments.of(clean, "UTF-8"),
                Arguments.of("\uFEFF" + clean.replace("\n", "\r\n"), "UTF-8"),
                Arguments.of("\uFEFF" + clean.replace(',', '\t'), "UTF-16LE"),
                Arguments.of(clean, "UTF-16BE"),
                Arguments.of("sep=;\n" + clean.replace(',', ';'), "windows-1252"),
                Arguments.of(
                        "Flota 2026,,\n\n" + HEADER.toUpperCase(Locale.ROOT).replace("_", " ") + ",,,\n" + ROW + "\n",
                        "UTF-8"),
                Arguments.of(
                        HEADER
                                + ROW.substring(1)
                                        .replace("iridium", " Iridium ")
                                        .replace(",60", ",60.0"),
                        "UTF-8"));
    }

    @ParameterizedTest
    @MethodSource("asPeopleSaveIt")
    void readsTheSameTerminal(String text, Charset charset) throws IOException {
        register.importFile(Files.writeString(folder.resolve("terminals.csv"), text, charset), false);
        assertThat(register.all())
                .singleElement()
                .extracting(terminal -> terminal.fields().toString())
                .isEqualTo(
                        "{serial=011000001, carrier=iridium, status=active, cfr=ESP000099999, vessel=PEÑA UNO, interval=60, imei=300234010000010, cir=123456, csp_ip=127.0.0.1}");
    }

    @Test
    void namesEveryBadRowAndLoadsNone() {
        BadRowsException refusal = catchThrowableOfType(BadRowsException.class, () -> load("""
                serial,carrier,imei,cir,csp_ip,vessel
                011000001,iridium,300234010000010,1,,UNO
                011000002,iridium,"3,00234E+14",2

                011000003,iridium,300234010000030,1
                011000004,iridium,300234010000010,4
                011000001,iridium,300234010000010,5
                011000001,iridium,300234010000010,1,,OTRO
                11,iridium,300234010000060
                011000007,argos,300234010000070
                011000008,iridium,,8
                011000009,iridium,300234010000090,4294967296
                011000010,iridium,300234010000100,10,csp.example
                011000011,iridium,300234010000110,11,,UNO, DOS
                """));
        assertThat(refusal.rows())
                .containsExactly(
                        "Row 3: imei '3,00234E+14' was rounded by a spreadsheet; format the column as text and enter it again.",
                        "Row 5: CIR 1 belongs to terminal 011000001.",
                        "Row 6: IMEI 300234010000010 belongs to terminal 011000001.",
                        "Row 7: terminal 011000001 holds CIR 1, so it cannot also take CIR 5; vms:terminal-edit replaces one.",
                        "Row 8: vessel is 'OTRO' here, but 'UNO' in an earlier row of terminal 011000001.",
                        "Row 9: serial '11' is not 9 digits.",
                        "Row 10: carrier 'argos' is not installed; there are: iridium.",
                        "Row 11: imei is missing, and an Iridium terminal needs one.",
                        "Row 12: cir '4294967296' is not a whole number from 1 to 4294967295.",
                        "Row 13: csp_ip 'csp.example' is not an IP address.",
                        "Row 14: cell 7 lies beyond the last column; put quotes round text that holds the separator.");
        assertThat(register.all()).isEmpty();
    }

    @Test
    void importingTwiceChangesNothingAndAnEmptyCellKeepsItsValue() throws IOException {
        assertThat(load(HEADER + ROW).terminals().added()).containsExactly("011000001");
        List<Terminal> loaded = register.all();
        clock.pass(Duration.ofHours(1));
        assertThat(load(HEADER + ROW).terminals().unchanged()).isEqualTo(1);
        assertThat(load(HEADER + ROW.replace("123456", "")).terminals().unchanged())
                .isEqualTo(1);
        assertThat(register.all()).isEqualTo(loaded);
        assertThat(load(HEADER + ROW.replace("UNO", "DOS")).terminals().changed())
                .containsOnlyKeys("011000001");
    }

    @Test
    void aDryRunChangesNothing() throws IOException {
        assertThat(register.importFile(Files.writeString(folder.resolve("terminals.csv"), HEADER + ROW), true)
                        .terminals()
                        .added())
                .containsExactly("011000001");
        assertThat(register.all()).isEmpty();
    }

    @Test
    void aColumnThatIsIgnoredIsNamed() throws IOException {
        assertThat(load("serial,carrier,imei,crr\n011000001,iridium,300234010000010,5\n")
                        .ignoredColumns())
                .containsExactly("crr");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''|is empty",
                "a,b|has no header with the columns serial and carrier, or cfr",
                "serial,carrier,imei,IMEI|has the column imei twice",
                "serial,carrier~1,\"x|Row 2 opens a quote"
            })
    void aFileThatIsNoTableIsRefused(String text, String cause) {
        assertThatThrownBy(() -> load(text.replace('~', '\n')))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining(cause);
    }

    private ImportResult load(String text) throws IOException {
        return register.importFile(Files.writeString(folder.resolve("terminals.csv"), text), false);
    }
}
