package io.atalaya.simulator.sea;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Fix;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class VoyageTest {
    @ParameterizedTest
    @EnumSource(Harbour.class)
    void sailsWithoutJumpsFishesSlowlyAndComesHome(Harbour harbour) {
        Voyage voyage = new Voyage(harbour, 7);
        List<Fix> track = Stream.iterate(Instant.parse("2026-01-01T00:00:00Z"), time -> time.plusSeconds(600))
                .limit(6 * 24 * 30)
                .map(voyage::at)
                .toList();
        for (int i = 1; i < track.size(); i++) {
            Leg tenMinutes = new Leg(track.get(i - 1).place(), track.get(i).place(), Duration.ofMinutes(10), false);
            assertThat(tenMinutes.fix(Instant.EPOCH, Duration.ZERO).speed()).isLessThan(11.1);
        }
        assertThat(track).filteredOn(Fix::fishing).isNotEmpty().allMatch(fix -> fix.speed() > 2.5 && fix.speed() < 4);
        assertThat(track)
                .filteredOn(fix -> fix.speed() == 0)
                .isNotEmpty()
                .allMatch(fix -> fix.place().equals(harbour.lane().get(0)));
    }
}
