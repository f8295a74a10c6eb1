package io.atalaya.store.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.config.Settings;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoreSettingsTest {
    @ParameterizedTest
    @CsvSource({"'', 0", "3, 3"})
    void everythingIsKeptUnlessARetentionIsSet(String given, int years) {
        assertThat(read("retentionYears", given).retentionYears()).isEqualTo(years);
    }

    @Test
    void aRetentionUnderThreeYearsIsRefused() {
        assertThatThrownBy(() -> read("retentionYears", "2"))
                .hasMessage("retentionYears is 2, and positions must be kept for at least 3.");
    }

    private static StoreSettings read(String key, String value) {
        return Settings.read(Map.of(key, value), StoreSettings::read);
    }
}
