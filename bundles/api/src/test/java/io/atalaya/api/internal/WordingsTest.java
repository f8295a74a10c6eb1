package io.atalaya.api.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.language.Language;
import io.atalaya.api.language.Sentence;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordingsTest {
    @AfterEach
    void uninstall() {
        Wordings.put(1, Map.of());
        Wordings.put(2, Map.of());
    }

    @Test
    void aBundleRewordsAReleasedKeyWhoseFormerEnglishIsStillFound() {
        Wordings.put(2, Wording.parse("command.queued\n  Mine.\n  Mía.\nacme.hot\n  Hot: {c}.\n  Calor: {c}."));
        Wordings.put(1, Wording.parse("\uFEFF# A remark\r\ncommand.queued\r\n  In line.\r\n\tEn la cola.\r\n"));
        assertThat(Sentence.keyed("command.queued").detail()).isEqualTo("In line.");
        assertThat(Sentence.of("Queued.").in(Language.ES)).isEqualTo("En la cola.");
        assertThat(Sentence.wordings(Language.ES)).containsEntry("acme.hot", "Calor: {c}.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
   a.b/ One./c.d/ Two./ Dos.        | a.b needs an indented line of English and one of Spanish.
   a.b/ One./ Uno./ Eins.           | 'Eins.' is not a key such as alert.zone-entry, at the start of its line.
   a.b/ At {time}./ A las {hora}.   | The English and the Spanish of a.b have different arguments.
   a.b/ One./ Uno./a.b/ Two./ Dos.  | a.b comes twice.
   """, quoteCharacter = '"')
    void aBadFileIsRefusedWithTheCause(String lines, String cause) {
        assertThatThrownBy(() -> Wording.parse(lines.replace('/', '\n'))).hasMessage(cause);
    }
}
