package io.atalaya.codec.inmarsat;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Serial;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Terminal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

class MainDnidCheckTest {
    private static final Membership MAIN_IN_THE_EAST = new Membership(
            new Dnid(1234, 7), Set.of(Ocean.parse("AOR-E"), Ocean.parse("IOR")), Set.of(Ocean.parse("AOR-E")));

    @Test
    void aRegionWithNoMainDnidIsNamed() {
        assertThat(check(Map.of(), Map.of("ocean", "IOR")))
                .contains(
                        "Reports from IOR, where the register gives it no main DNID, so its events there never come.");
    }

    @Test
    void itsMainRegionAnUnknownRegionAndAnotherMakersTerminalPass() {
        assertThat(check(Map.of(), Map.of("ocean", "AOR-E"))).isEmpty();
        assertThat(check(Map.of(), Map.of())).isEmpty();
        assertThat(check(Map.of("profile", "thrane"), Map.of("ocean", "IOR"))).isEmpty();
    }

    private static Optional<String> check(Map<String, String> settings, Map<String, Object> header) {
        Serial serial = new Serial("011000001");
        Binding binding =
                new Binding(1, serial, MAIN_IN_THE_EAST.holding(), Binding.State.ACTIVE, null, null, Instant.EPOCH);
        return new MainDnidCheck()
                .check(
                        new Terminal(
                                serial,
                                "inmarsat",
                                Terminal.Status.ACTIVE,
                                null,
                                null,
                                null,
                                settings,
                                List.of(binding),
                                List.of(),
                                Map.of()),
                        header);
    }
}
