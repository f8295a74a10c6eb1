package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Place;
import io.atalaya.watch.WiredWatch;
import org.junit.jupiter.api.Test;

class ImpossibleSpeedTest extends WiredWatch {
    @Test
    void over40KnotsIsAnAlarm() {
        hear(ROUTINE, AT_SEA);
        pass(HOUR);
        hear(ROUTINE, new Place(42.65, -10));
        assertThat(open()).as("39 knots").isEmpty();

        pass(HOUR);
        hear(ROUTINE, new Place(43.4, -10));
        assertOpenUntilASoundReport("impossible-speed alarm", new Place(43.4, -10));
    }
}
