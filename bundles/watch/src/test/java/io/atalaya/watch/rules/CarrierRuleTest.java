package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.register.Terminal;
import io.atalaya.api.watch.TerminalCheck;
import io.atalaya.watch.WiredWatch;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class CarrierRuleTest extends WiredWatch {
    private record Check(String carrier, String type, Function<Terminal, Optional<String>> verdict)
            implements TerminalCheck {
        @Override
        public Optional<String> check(Terminal terminal, Map<String, Object> header) {
            assertThat(header).containsKey("momsn");
            return verdict.apply(terminal);
        }
    }

    @Test
    void aReportOpensItAndAnEditOfTheRegisterClosesIt() {
        checks.add(new Check(
                "iridium", "too-slow", record -> Optional.of("Too slow.").filter(why -> record.interval() > 30)));
        checks.add(new Check("inmarsat", "anothers", record -> Optional.of("Not its carrier.")));
        hear(ROUTINE, AT_SEA);
        pass(MINUTE);
        assertThat(open()).containsExactly("too-slow warning");

        edit("interval", "30");
        pass(MINUTE);
        assertThat(open()).isEmpty();
    }

    @Test
    void oneThatThrowsStopsNoOtherRule() {
        checks.add(new Check("iridium", "broken", record -> {
            throw new NoClassDefFoundError("org/example/Gone");
        }));
        hear(POWER_OFF, AT_SEA);
        pass(Duration.ofHours(3));

        assertThat(open()).containsExactly("switched-off alarm", "overdue alarm");
    }
}
