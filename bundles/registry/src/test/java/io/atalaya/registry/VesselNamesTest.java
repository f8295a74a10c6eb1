package io.atalaya.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VesselNamesTest extends WiredRegister {
    @BeforeEach
    void addThree() {
        List<String> names = List.of("Peña Santa", "Carmen", "CARMEN");
        for (int i = 1; i <= 3; i++) {
            register.add(Map.of(
                    "serial",
                    "01100000" + i,
                    "carrier",
                    "iridium",
                    "imei",
                    "30023401000001" + i,
                    "cfr",
                    "ESP00000000" + i,
                    "vessel",
                    names.get(i - 1)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ESP000000001", " esp000000001", "PEÑA  SANTA", "pen\u0303a\u00a0santa"})
    void aVesselIsFoundHoweverItIsTyped(String name) {
        assertThat(register.findVessel(name)).isEqualTo("ESP000000001");
    }

    @Test
    void aSharedNameAndAnUnknownOneAreRefused() {
        assertThatThrownBy(() -> register.findVessel("Carmen"))
                .hasMessage("'Carmen' could be ESP000000002 or ESP000000003; give the CFR.");
        assertThatThrownBy(() -> register.findVessel("ESP000000009"))
                .hasMessage("No vessel is known as 'ESP000000009'.");
    }
}
