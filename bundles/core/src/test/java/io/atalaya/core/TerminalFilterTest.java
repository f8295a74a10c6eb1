package io.atalaya.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.Bytes;
import io.atalaya.api.Serial;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.register.TerminalFilter;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TerminalFilterTest extends WiredCore {
    private static final Serial NEVER_HEARD = new Serial("012000002");

    @Test
    void eachConditionNarrowsTheListing() {
        registerSample();
        register.add(Samples.cells(NEVER_HEARD, "300234010000020", 7));
        register.setStatus(NEVER_HEARD, Terminal.Status.SUSPENDED);
        report(Samples.CIR);
        clock.pass(Duration.ofHours(2));

        assertThat(taken(TerminalFilter.ANY)).hasSize(2);
        assertThat(taken(new TerminalFilter("Iridium", "011", Optional.empty(), null, null)))
                .containsExactly(Samples.SERIAL);
        assertThat(taken(new TerminalFilter("inmarsat", null, Optional.empty(), null, null)))
                .isEmpty();
        assertThat(taken(new TerminalFilter(null, null, Optional.of(Terminal.Status.SUSPENDED), null, null)))
                .containsExactly(NEVER_HEARD);
        assertThat(taken(new TerminalFilter(null, null, Optional.empty(), Duration.ofHours(3), null)))
                .containsExactly(NEVER_HEARD);
        assertThat(taken(new TerminalFilter(null, null, Optional.empty(), Duration.ofHours(2), Duration.ofHours(3))))
                .containsExactly(Samples.SERIAL);
        assertThatThrownBy(() -> new TerminalFilter(null, "11", Optional.empty(), null, null))
                .hasMessageContaining("first 3 digits");
        assertThatThrownBy(
                        () -> new TerminalFilter(null, null, Optional.empty(), Duration.ofDays(3), Duration.ofHours(1)))
                .hasMessageContaining("both silent for 3d and heard within 1h");
    }

    @Test
    void aTerminalWhoseClockIsWrongOrThatRepeatsOneReportIsHeard() {
        registerSample();
        Bytes stuck = Payloads.report(Samples.CIR, 0x0B, Samples.fix(clock.instant()), false);
        receive(Samples.session(Samples.IMEI, clock.instant(), stuck));
        receive(Samples.session(Samples.IMEI, clock.pass(Duration.ofHours(1)), stuck));
        receive(Samples.session(Samples.IMEI, clock.pass(Duration.ofHours(1)), stuck));
        assertThat(evidence.lastHeard(List.of(Samples.SERIAL))).containsEntry(Samples.SERIAL, clock.instant());

        Instant now = clock.pass(Duration.ofMinutes(5));
        receive(Samples.session(
                Samples.IMEI,
                now,
                Payloads.report(Samples.CIR, 0x0B, Samples.fix(now.plus(Duration.ofDays(9))), false)));
        assertThat(evidence.lastHeard(List.of(Samples.SERIAL))).containsEntry(Samples.SERIAL, now);
    }

    @Test
    void aValueThatNoTerminalHasIsRefusedWithThoseThatSomeHave() {
        TerminalFilter.requireKnown("carrier", "Iridium", Stream.of("iridium"));

        assertThatThrownBy(() ->
                        TerminalFilter.requireKnown("carrier", "iridum", Stream.of("iridium", "inmarsat", "iridium")))
                .hasMessage("No terminal has the carrier 'iridum'. The register has: inmarsat, iridium.");
    }

    private List<Serial> taken(TerminalFilter filter) {
        return filter.among(register.all(), clock.instant(), evidence).stream()
                .map(Terminal::serial)
                .toList();
    }
}
