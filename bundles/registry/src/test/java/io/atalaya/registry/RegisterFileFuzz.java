package io.atalaya.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.atalaya.api.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class RegisterFileFuzz extends WiredRegister {
    static Stream<byte[]> seeds() {
        return Stream.of("""
serial,carrier,imei,cir,csp_ip,cipher,interval,cfr,vessel,installed
011000001,iridium,300234010000010,1,192.0.2.1,cir,60,ESP000099999,"UNO, S.L.",15/03/2026
""", """
Country of Registration;CFR;Event;Event Start Date;Event End Date;Name of vessel;IRCS;LOA
ESP;ESP000099999;MOD;2020-01-01;2100-12-31;""UNO";EA1234;12,5
""").map(text -> text.getBytes(UTF_8));
    }

    @MethodSource("seeds")
    @FuzzTest
    void readsOrRefuses(byte[] input) throws IOException {
        try {
            assertThat(register.importFile(Files.write(folder.resolve("fuzz.csv"), input), true))
                    .isNotNull();
        } catch (RefusedException e) {
            assertThat(e).message().isNotBlank();
        }
    }
}
