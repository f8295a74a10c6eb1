package io.atalaya.shell.spi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class TextTest {
    @Test
    void textFromOutsideCannotSteerTheTerminal() {
        String hostile = "A\u001b[2J\u009b\u202eÑ\n";
        assertThat(Text.cell(hostile)).isEqualTo("A?[2J??Ñ?");
        assertThat(Text.json(Map.of("vessel", hostile))).isEqualTo("{\"vessel\":\"A\\u001b[2J\\u009b\\u202eÑ\\n\"}");
    }

    @Test
    void smallNumbersAreWrittenOut() {
        assertThat(Text.cell(-0.000667)).isEqualTo("-0.000667");
    }
}
