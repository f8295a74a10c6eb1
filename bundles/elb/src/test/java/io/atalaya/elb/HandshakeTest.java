package io.atalaya.elb;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HandshakeTest {
    @Test
    void aPlainTerminalIsAnsweredWithTheVectorsDigest() {
        Vector vector = Vector.named("ciphers-and-serial", "inspector-plain");
        assertThat(Handshake.withSecret(vector.bytes("challenge"), vector.bytes("secret")))
                .isEqualTo(vector.bytes());
    }

    @Test
    void anEncryptingTerminalIsAnsweredWithTheVectorsCiphertext() {
        Vector vector = Vector.named("ciphers-and-serial", "inspector-cipher");
        assertThat(Handshake.withKey(vector.bytes("challenge"), vector.bytes("key")))
                .isEqualTo(vector.bytes());
    }
}
