package io.atalaya.route.forward.flux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.forward.Forwarded;
import io.atalaya.api.register.Vessel;
import io.atalaya.elb.Vector;
import io.atalaya.forwarding.Format;
import java.io.StringReader;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FluxDocumentTest {
    private static final Map<String, String> VESSEL =
            Map.of("vessel", "MUESTRA UNO", "ircs", "EA0000", "external_marking", "3VI-5-99-26", "flag", "ESP");
    private static final Fix FIX =
            new Fix(Instant.parse("2026-03-01T09:00:00Z"), new Place(47.125, -16.458333), 8.5, 270, null);

    @Test
    void writesTheVector() {
        assertThat(write(Forwarded.Type.POSITION, FIX, "ESP000099999", VESSEL))
                .isEqualTo(Vector.file("flux-position.xml").replaceAll(">\\s+", ">"));
    }

    @ParameterizedTest
    @EnumSource(Forwarded.Type.class)
    void isValidByTheSchemasWhateverTheName(Forwarded.Type type) throws Exception {
        Validator schema = SchemaFactory.newDefaultInstance()
                .newSchema(Vector.realFile("flux-xsd/FLUXVesselPositionMessage_4p0.xsd")
                        .toFile())
                .newValidator();
        String document = write(
                type, FIX, "ESP000099999", Map.of("vessel", "</ram:Name>&\u0001Ñ", "flag", "ESP", "ircs", "EA0000"));
        schema.validate(new StreamSource(new StringReader(document)));
        schema.validate(new StreamSource(new StringReader(write(type, FIX, null, VESSEL))));
        assertThat(document).contains("<ram:Name>&lt;/ram:Name&gt;&amp; Ñ</ram:Name>");
    }

    @Test
    void everyIdentifierIsWrittenThoughOthersAreMissing() {
        assertThat(write(
                        Forwarded.Type.POSITION,
                        FIX,
                        "ESP000099999",
                        Map.of("uvi", "IMO 9074729", "external_marking", "VI-5")))
                .contains("\"UVI\">9074729<", "\"EXT_MARK\">VI-5<");
        assertThat(write(Forwarded.Type.POSITION, FIX, null, Map.of("ircs", "EA-0000")))
                .contains("\"IRCS\">EA0000<");
    }

    @ParameterizedTest
    @CsvSource({
        "ESP000099999, uvi, 9074728, L01-00-0105",
        "ESP000099999, uvi, 907472, L01-00-0102",
        "ESP000099999, ircs, EA000000, L01-00-0102",
        "ESP000099999, external_marking, 3-VILLAGARCIA-5, L01-00-0102",
        "ESP000099999, flag, QQQ, L01-00-0202",
        "ESP99999, flag, ESP, L01-00-0102",
        ", external_marking, VI-5, L01-00-0103"
    })
    void refusesWithTheRulesId(String cfr, String column, String value, String rule) {
        assertThatThrownBy(() -> write(Forwarded.Type.POSITION, FIX, cfr, Map.of(column, value)))
                .hasMessageStartingWith("VP-" + rule + ": ");
    }

    @Test
    void onlyAMemberStatesVesselNeedsSpeedAndCourse() {
        Fix bare = new Fix(FIX.time(), FIX.place(), null, null, null);

        assertThatThrownBy(() -> write(Forwarded.Type.MANUAL, bare, "ESP000099999", VESSEL))
                .hasMessage("VP-L03-00-0320: The position has no speed. VP-L03-00-0330: The position has no course.");
        assertThat(write(Forwarded.Type.MANUAL, bare, null, Map.of("ircs", "LABC", "flag", "NOR")))
                .doesNotContain("ValueMeasure");
    }

    @Test
    void theIdIsReadBackFromADocumentOfAnEarlierRelease() {
        assertThat(FluxDocument.idOf(Vector.file("flux-position.xml")))
                .isEqualTo("0b6f1c52-7a3e-4d19-9c44-2e8a5d7f3b10");
    }

    private static String write(Forwarded.Type type, Fix fix, String cfr, Map<String, String> vessel) {
        Format.Content content = new Format.Content(
                "ESP", "XEU", 1, Instant.parse("2026-03-01T09:02:00.250Z"), type, fix, cfr, new Vessel("", vessel));
        FluxDocument.check(content);
        return FluxDocument.of(List.of(content), UUID.fromString("0b6f1c52-7a3e-4d19-9c44-2e8a5d7f3b10"));
    }
}
