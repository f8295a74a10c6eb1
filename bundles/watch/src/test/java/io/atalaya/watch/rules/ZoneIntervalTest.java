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
                        "Reports every 120 minutes in a zone that demands 30. Its record has no interval, so the usual one is assumed.");
    }
}
