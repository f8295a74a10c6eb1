package io.atalaya.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.evidence.ForeignVessel;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.simulator.iridium.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The positions that other centres report. */
class OtherCentresTest extends WiredCentres {
    private static final String CFR = "FRA000000001";

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void oneFixWithAndWithoutItsCfrIsOnePositionThatSaysWhoseItIs(boolean cfrFirst) {
        send("coarse", "ircs=F-ABC" + (cfrFirst ? " cfr=" + CFR : ""));
        send("coarse", "ircs=FABC" + (cfrFirst ? "" : " cfr=" + CFR));

        assertThat(positions()).singleElement().satisfies(position -> {
            assertThat(position.foreign()).isEqualTo(new ForeignVessel("FRA", "FABC", null));
            assertThat(position.cfr()).isEqualTo(CFR);
        });
        assertThat(published("vms.positions"))
                .singleElement()
                .asString()
                .contains("\"flag\":\"FRA\",\"ircs\":\"FABC\"");
        assertThat(evidence.positions(Selection.ALL.withVessel(register.findVessel("fabc"))))
                .hasSize(1);
    }

    @Test
    void aCallSignKeepsTheCfrThatItsCentreGaveItLately() {
        send("coarse", "ircs=FABC time=2024-12-01T00:00:00Z");
        send("coarse", "ircs=FABC time=2025-01-01T00:00:00Z cfr=" + CFR);
        send("coarse", "ircs=FABC time=2025-02-01T00:00:00Z");
        send("coarse", "ircs=FABC time=2025-02-02T00:00:00Z flag=PRT");
        send("coarse", "ircs=FABC time=2026-01-01T00:00:00Z");

        assertThat(positions()).extracting(Position::cfr).containsExactly(CFR, CFR, CFR, null, null);
    }

    @Test
    void aFixInTwoFormatsIsOneButTwoVesselsOrTwoFixesAreTwo() {
        send("coarse", "ircs=FABC lat=47.125 cfr=" + CFR);
        send("fine", "lat=47.1254 time=2026-03-01T09:00:31Z cfr=" + CFR);
        assertThat(positions()).hasSize(1);

        send("fine", "lat=47.135 time=2026-03-01T09:00:59Z cfr=" + CFR);
        send("coarse", "ircs=FABC lat=47.125 cfr=FRA000000002");
        assertThat(positions()).hasSize(3);
    }

    @Test
    void zeroZeroIsNoPlace() {
        send("coarse", "ircs=FABC lat=0");

        assertThat(positions())
                .singleElement()
                .extracting(position -> position.report().fix().place())
                .isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ircs=EA1234", "ircs=ea-1234", "cfr=esp-000000007", "cfr=FRA000000001 uvi=IMO9074729"})
    void oneOfOurVesselsIsRefusedByWhicheverName(String names) {
        Map<String, String> cells = new HashMap<>(Samples.cells(Samples.SERIAL, Samples.IMEI, Samples.CIR));
        cells.putAll(Map.of("cfr", "ESP000000007", "ircs", "EA1234", "uvi", "9074729"));
        register.add(cells);

        assertThat(send("coarse", names).refusal().detail())
                .isEqualTo("FRA may not report ESP000000007, which carries one of this centre's terminals.");
    }

    @Test
    void theRegistersFlagOutweighsTheMessages() throws IOException {
        register.importFile(
                Files.writeString(folder.resolve("fleet.csv"), "cfr,ircs,flag\nESP000000008,EA2828,ESP\n"), false);

        assertThat(send("coarse", "ircs=EA2828").refusal().detail())
                .isEqualTo("FRA may not report vessels of the flag ESP, only: FRA,PRT.");
    }
}
