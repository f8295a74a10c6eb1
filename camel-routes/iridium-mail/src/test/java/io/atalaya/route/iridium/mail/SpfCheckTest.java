package io.atalaya.route.iridium.mail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpfCheckTest {
    private static final String PASS = "Authentication-Results: mx.example.org; spf=pass smtp.mailfrom=sbd.iridium.com";

    @ParameterizedTest
    @ValueSource(
            strings = {
                PASS,
                "Authentication-Results: mx.example.org; dmarc=none|" + PASS,
                "Authentication-Results: mx.example.org;\r\n\tspf=pass (ok; spf=fail) smtp.mailfrom=sbdservice@sbd.iridium.com; dkim=none",
                "Received-SPF: Pass identity=mailfrom; envelope-from=sbdservice@sbd.iridium.com; x|Received: from out.sbd.iridium.com by mx.example.org"
            })
    void aPassAtTheTopIsTaken(String headers) {
        assertThat(catchThrowable(() -> require(headers))).isNull();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "From: sbdservice@sbd.iridium.com",
                "Authentication-Results: mx.example.org; spf=fail smtp.mailfrom=sbd.iridium.com|" + PASS,
                "Received-SPF: None|" + PASS,
                PASS + ".example.net",
                "Authentication-Results: mx.example.org; spf=pass smtp.mailfrom=sbd.iridium.com@example.net",
                "Authentication-Results: mx.example.org; spf=pass (smtp.mailfrom=sbd.iridium.com ) smtp.mailfrom=example.net",
                "Authentication-Results: other.example.net; spf=pass smtp.mailfrom=sbd.iridium.com",
                "Received: from other.example.net by mx.example.org|" + PASS
                        + "|Received: from out.sbd.iridium.com by mx.example.org"
            })
    void whatASenderCanWriteIsNot(String headers) {
        assertThatThrownBy(() -> require(headers)).hasMessageContaining("passing SPF for sbd.iridium.com");
    }

    private static void require(String headers) {
        new SpfCheck("sbd.iridium.com", "mx.example.org").require(List.of(headers.split("\\|", -1)));
    }
}
