package io.atalaya.api.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.RefusedException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PeerListTest {
    @ParameterizedTest
    @CsvSource({
        "192.0.2.0/25, 192.0.2.127, true",
        "192.0.2.0/25, 192.0.2.128, false",
        "192.0.2.7, 192.0.2.7, true",
        "192.0.2.7, 192.0.2.6, false",
        "0.0.0.0/0, 203.0.113.9, true",
        "0.0.0.0/0, ::1, false",
        "2001:db8::/32, 2001:db8:ffff::1, true",
        "2001:db8::/32, 2001:db9::1, false",
        "192.0.2.0/24, ::ffff:192.0.2.1, true"
    })
    void matchesByPrefix(String entry, String peer, boolean allowed) {
        assertThat(PeerList.parse("allowedPeers", List.of(entry)).allows(Addresses.parse("peer", peer)))
                .isEqualTo(allowed);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gateway.example",
                "192.0.2",
                "192.0.2.256",
                "192.0.2.010",
                "192.0.2.0/33",
                "192.0.2.0/",
                "dead:beef"
            })
    void refusesWhatIsNotAnAddressOrABlock(String entry) {
        assertThatThrownBy(() -> PeerList.parse("allowedPeers", List.of(entry)))
                .isInstanceOf(RefusedException.class)
                .hasMessageStartingWith("allowedPeers");
    }
}
