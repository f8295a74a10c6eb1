package io.atalaya.shell;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecretLogFilterTest {
    @ParameterizedTest
    @ValueSource(strings = {"vms:person-add", "vms:part-add", "vms:set", "set", "config:property-set"})
    void aLoggedCommandHasNoValue(String command) {
        assertThat(new SecretLogFilter().filter(command + " a password='two\nwords; more'"))
                .isEqualTo(command + " *****");
    }
}
