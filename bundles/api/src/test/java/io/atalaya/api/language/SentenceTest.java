package io.atalaya.api.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class SentenceTest {
    private static final String TIME = "2026-03-01T09:00:30Z";

    @Test
    void aDetailOfSeveralSentencesIsWordedWhole() {
        assertThat(Sentence.of(
                                "Nothing since " + TIME
                                        + ", when it was 1.5 nautical miles off Pta. Nariga and heading in. Case 4 in 2026: the device must be checked.")
                        .in(Language.ES))
                .isEqualTo(
                        "Sin noticias desde el 2026-03-01 09:00 UTC, cuando estaba a 1.5 millas de Pta. Nariga, rumbo a puerto. Caso n.º 4 de 2026: debe revisarse el equipo.");
    }

    @Test
    void theKeyAndArgumentsStandBesideTheDetail() {
        Map<String, Object> fields = new LinkedHashMap<>();
        Sentence.putDetail(fields, "Inside Out at sea $1 {time} at " + TIME + ".");

        assertThat(fields)
                .containsEntry("detailKey", "alert.zone-entry")
                .containsEntry("detailArguments", Map.of("zone", "Out at sea $1 {time}", "time", TIME));
        assertThat(Sentence.of(fields.get("detail").toString()).in(Language.ES))
                .isEqualTo("Dentro de Out at sea $1 {time} el 2026-03-01 09:00 UTC.");
    }

    @Test
    void whatAVesselWroteAndWhatHasNoKeyKeepTheirWords() {
        assertThat(Sentence.of("Sent at " + TIME + ": Hola. Queued.").in(Language.ES))
                .endsWith("UTC: Hola. Queued.");
        assertThat(Sentence.of("Odd. Very odd.")).isEqualTo(new Sentence("text", Map.of("text", "Odd. Very odd.")));
        assertThat(Sentence.of("Odd. Trying again in 5s.").in(Language.ES)).isEqualTo("Odd. Se reintentará en 5s.");
    }

    @Test
    @Timeout(5)
    void aLongDetailIsBoundedWork() {
        assertThat(Stream.of("a is down: . ", "Step 1 of 2: ", "Inside . ", "No terminal held  at ")
                        .map(piece -> piece.repeat(100)))
                .allSatisfy(
                        text -> assertThat(Sentence.of(text).in(Language.EN)).isEqualTo(text));
    }

    @Test
    void everySentenceIsFoundByItsOwnEnglishAndItsSpanishHasTheSameArguments() {
        assertThat(Template.ALL.values()).hasSizeGreaterThan(200).allSatisfy(template -> {
            assertThat(Pattern.compile("\\{(\\w+)}")
                            .matcher(template.spanish())
                            .results()
                            .map(found -> found.group(1)))
                    .as(template.key())
                    .containsExactlyInAnyOrderElementsOf(template.kinds().keySet());
            if (template.key().matches("(alert|command|frame|request)\\..*")) {
                String sample = template.english();
                for (Map.Entry<String, String> argument : template.kinds().entrySet()) {
                    sample = sample.replace(
                            "{" + argument.getKey() + "}", argument.getValue().equals("time") ? TIME : "7");
                }
                assertThat(Sentence.of(sample).key()).isEqualTo(template.key());
            }
        });
    }
}
