package io.atalaya.elb;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import org.junit.jupiter.api.Test;

class HandshakeTest {
    @Test
    void aPlainTerminalIsAnsweredWithTheVectorsDigest() {
        Vector vector = Vector.named("ciphers-and-serial", "inspector-plain");
        assertThat(Handshake.USUAL.withSecret(vector.bytes("challenge"), vector.bytes("secret")))
                .isEqualTo(vector.bytes());
    }

    @Test
    void anEncryptingTerminalIsAnsweredWithTheVectorsCiphertext() {
        Vector vector = Vector.named("ciphers-and-serial", "inspector-cipher");
        assertThat(Handshake.USUAL.withKey(vector.bytes("challenge"), vector.bytes("key")))
                .isEqualTo(vector.bytes());
    }

    /** The answers are OpenSSL's. */
    @Test
    void aMakerMayHaveReadItOtherwise() {
        Bytes challenge = Bytes.fromHex("000102030405060708090a0b0c0d0e0f");
        Bytes key = Bytes.fromHex("0123456789abcdef23456789abcdef01456789abcdef0123");
        assertThat(Handshake.ECB.withKey(challenge, key).hex()).isEqualTo("30329253bd2965402ea437be9266178c");
        assertThat(Handshake.CBC.withKey(challenge, key).hex()).isEqualTo("30329253bd29654072a1c27a3b483ebc");
        assertThat(Handshake.SECRET_FIRST
                        .withSecret(challenge, Bytes.fromHex("ff"))
                        .hex())
                .isEqualTo("25a56d122fc4039e1e09004dcb863b19");
    }
}
