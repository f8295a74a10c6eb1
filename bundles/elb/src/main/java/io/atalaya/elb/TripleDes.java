package io.atalaya.elb;

import io.atalaya.api.Bytes;
import org.bouncycastle.crypto.BlockCipher;
import org.bouncycastle.crypto.engines.DESedeEngine;
import org.bouncycastle.crypto.modes.CBCBlockCipher;
import org.bouncycastle.crypto.modes.OFBBlockCipher;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.params.ParametersWithIV;

/**
 * The order's cipher: triple DES in 64-bit output feedback (3.3.5.1.3). It authenticates nothing, and a repeated IV
 * repeats the key stream, so it must serve for nothing else.
 */
public final class TripleDes {
    private TripleDes() {}

    /** Encrypts or decrypts, which in this mode are the same. */
    public static Bytes apply(Bytes key, Bytes iv, Bytes data) {
        OFBBlockCipher cipher = new OFBBlockCipher(new DESedeEngine(), 64);
        cipher.init(true, new ParametersWithIV(new KeyParameter(key.toArray()), iv.toArray()));
        byte[] result = new byte[data.length()];
        cipher.processBytes(data.toArray(), 0, data.length(), result, 0);
        return Bytes.of(result);
    }

    /** Encrypts whole blocks, each by itself or chained from a zero IV. Some makers' handshakes may do so. */
    static Bytes encryptBlocks(Bytes key, Bytes data, boolean chained) {
        BlockCipher cipher = chained ? CBCBlockCipher.newInstance(new DESedeEngine()) : new DESedeEngine();
        cipher.init(true, new KeyParameter(key.toArray()));
        byte[] blocks = data.toArray();
        for (int at = 0; at < blocks.length; at += cipher.getBlockSize()) {
            cipher.processBlock(blocks, at, blocks, at);
        }
        return Bytes.of(blocks);
    }
}
