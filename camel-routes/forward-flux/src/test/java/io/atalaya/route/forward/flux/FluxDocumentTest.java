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
import java.util.Map;
import java.util.UUID;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
        assertThat(document)
                .contains("<ram:Name>&lt;/ram:Name&gt;&amp; Ñ</ram:Name>")
                .as("no call sign without a marking")
                .doesNotContain("IRCS");
    }

    @Test
    void refusesWhatBreaksTheRules() {
        assertThatThrownBy(() -> write(Forwarded.Type.POSITION, FIX, null, Map.of("ircs", "EA0000", "flag", "ESP")))
                .hasMessageContaining("a CFR, or a call sign with an external marking");
        assertThatThrownBy(() -> write(
                        Forwarded.Type.MANUAL,
                        new Fix(FIX.time(), FIX.place(), 3.0, null, null),
                        "ESP000099999",
                        VESSEL))
                .hasMessageEndingWith("has no course.");
    }

    private static String write(Forwarded.Type type, Fix fix, String cfr, Map<String, String> vessel) {
        return FluxDocument.of(
                new Format.Content(
                        "ESP",
                        "XEU",
                        1,
                        Instant.parse("2026-03-01T09:02:00.250Z"),
                        type,
                        fix,
                        cfr,
                        new Vessel("", vessel)),
                UUID.fromString("0b6f1c52-7a3e-4d19-9c44-2e8a5d7f3b10"));
    }
}
