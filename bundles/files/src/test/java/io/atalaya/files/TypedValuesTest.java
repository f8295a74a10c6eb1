package io.atalaya.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedValuesTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "-8.73|-8.73",
                "−8,73|-8.73",
                "8.73W|-8.73",
                "O 8,73|-8.73",
                "8.73 e|8.73",
                "008°43,80'W|-8.73",
                "8º 43’,8 O|-8.73",
                "8° 43' 48\" W|-8.73",
                "8°43'48''W|-8.73",
                "W8 43 48|-8.73",
                "008-43.8W|-8.73",
                "-0°30'|-0.5",
                "5e-04|0.0005"
            })
    void aLongitudeIsReadAsNavigatorsWriteIt(String text, double degrees) {
        assertThat(Angles.longitude("lon", text)).isCloseTo(degrees, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-8.73W", "8.73N", "8°73'W", "8,5 30", "00843.80W", "181", "8.731.000", ""})
    void anythingDoubtfulIsRefused(String text) {
        assertThatThrownBy(() -> Angles.longitude("lon", text)).hasMessageStartingWith("lon '" + text + "' is ");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "MINUTES|1,5 h|90",
                "MINUTES|60 min|60",
                "MINUTES|2 semanas|2 semanas",
                "METRES|5nm|9260",
                "METRES|1.5 km|1500",
                "KNOTS|18,52 km/h|10"
            })
    void aUnitIsConverted(Measure measure, String text, String plain) {
        assertThat(measure.read("value", text)).isEqualTo(plain);
    }

    @Test
    void thousandsAreToldFromDecimalsOrRefused() {
        assertThat(Stream.of("4.660.922,75", "4,660,922.75", "4 660 922,75", "4660922.75"))
                .map(text -> Measure.large("y", text, 0, 1e7))
                .containsOnly(4_660_922.75);
        assertThat(Measure.large("loa", "24,600", 0, 500)).isEqualTo(24.6);
        assertThatThrownBy(() -> Measure.large("radius", "1.500", 1, 500_000))
                .hasMessageContaining("could be thousands or decimals");
    }
}
