package io.atalaya.route.iridium.mail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
                "Authentication-Results: mx.example.org; spf=none smtp.helo=example.net|" + PASS,
                "Authentication-Results: mx.example.org; spf=pass smtp.helo=sbd.iridium.com; spf=fail smtp.mailfrom=sbd.iridium.com",
                PASS + "; spf=fail smtp.mailfrom=sbd.iridium.com",
                "Received: from a.example.org (other.example.net [192.0.2.9]) by imap.example.org|" + PASS
                        + "|Received: from out.sbd.iridium.com by mx.example.org",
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

    @ParameterizedTest
    @CsvSource({
        "plain, mx.example.org",
        "helo-first, mx.example.org",
        "internal-name, MX.example.org",
        "microsoft-365, protection.outlook.com"
    })
    void theTracesOfOrdinaryServersPassButNotBeneathAFail(String trace, String server) throws IOException {
        List<String> headers = List.of(Files.readString(Path.of("src/test/resources/traces", trace + ".txt"))
                .split("\\n(?=\\S)", -1));
        List<String> beneathAFail = Stream.concat(Stream.of(PASS.replace("pass", "fail")), headers.stream())
                .toList();

        for (SpfCheck check : List.of(new SpfCheck("sbd.iridium.com", null), new SpfCheck("sbd.iridium.com", server))) {
            assertThat(catchThrowable(() -> check.require(headers))).isNull();
            assertThatThrownBy(() -> check.require(beneathAFail)).hasMessageContaining("verdict is fail");
        }
        assertThatThrownBy(() -> new SpfCheck("sbd.iridium.com", "mx.example.net").require(headers))
                .hasMessageContaining("trustedServer");
    }

    private static void require(String headers) {
        new SpfCheck("sbd.iridium.com", "mx.example.org").require(List.of(headers.split("\\|", -1)));
    }
}
