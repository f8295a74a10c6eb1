package io.atalaya.watch;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Fix;
import io.atalaya.elb.RealTracks;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Honest boats, on their real tracks. */
class RealTracksTest extends WiredWatch {
    @Test
    void fivePortugueseBoatsRaiseNothing() throws IOException {
        assertThat(RealTracks.portuguese()).hasSize(5).allSatisfy(this::assertNoOffence);
    }

    @Test
    void norDoTenAdriaticTrips() throws IOException {
        assertNoOffence(RealTracks.adriatic());
    }

    /** The files leave out the time in port, so only the time at sea is checked for silence. */
    private void assertNoOffence(List<Fix> track) {
        edit("cfr", "ESP1%08d".formatted(track.size()));
        Duration shift = Duration.between(track.get(0).time(), clock.instant().plus(HOUR));
        Watch watch = watch();
        int before = relayed.size();
        for (Fix real : track) {
            Fix fix = new Fix(real.time().plus(shift), real.place(), real.speed(), real.course(), real.fishing());
            Duration gap = Duration.between(clock.instant(), fix.time());
            if (gap.compareTo(HOUR) <= 0) {
                pass(gap);
            } else {
                clock.pass(gap);
            }
            receive(Box.SAMPLE.report(ROUTINE, fix, fix.time()));
            watch.see(relay());
        }
        assertThat(relayed).hasSize(before + track.size());
        assertThat(alerts()).isEmpty();
    }
}
