package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Fix;
import io.atalaya.api.evidence.Selection;
import io.atalaya.watch.WiredWatch;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ZoneIntervalTest extends WiredWatch {
    @Test
    void itLastsUntilTheIntervalFitsAndByDefaultNothingIsSent() {
        zone("'name':'Banco','interval':30");
        sail(INSIDE);
        assertThat(open()).containsExactly("zone-interval warning");
        pass(Duration.ofHours(6));
        sail(INSIDE);
        assertThat(commands.list(Selection.ALL, false)).isEmpty();

        edit("interval", "30");
        hear(ROUTINE, new Fix(clock.instant(), INSIDE, 0.0, 0, false));
        assertThat(open()).isEmpty();
    }

    @Test
    void anIntervalThatIsOnlyAssumedIsSaidToBe() {
        edit("interval", "");
        zone("'name':'Banco','interval':30");

        sail(INSIDE);

        assertThat(details("zone-interval"))
                .containsExactly(
                        "Is in a zone that demands a report every 30 minutes. Its record has no interval, so 120 is assumed.");
    }

    @Test
    void anAlertIsReplacedWhenEitherOfItsFiguresChanges() {
        zone("'name':'Banco','interval':30");
        sail(INSIDE);

        zone("'name':'Banco','interval':40");
        pass(MINUTE);
        edit("interval", "50");
        pass(MINUTE);

        assertThat(details("zone-interval"))
                .containsExactly(
                        "Reports every 60 minutes in a zone that demands 30.",
                        "Reports every 60 minutes in a zone that demands 40.",
                        "Reports every 50 minutes in a zone that demands 40.");
        assertThat(reasons("zone-interval")).containsExactly("replaced", "replaced", "open");
    }

    @Test
    void aChangeOfTheIntervalIsNeitherTheEndOfAFaultNorItsReturn() {
        edit("interval", "");
        zone("'name':'Banco','interval':30");
        sail(INSIDE);

        settings.put("usualIntervalMinutes", "30");
        pass(MINUTE);
        settings.remove("usualIntervalMinutes");
        pass(MINUTE);

        assertThat(reasons("zone-interval")).containsExactly("facts-changed", "open");
    }
}
