package io.atalaya.codec.iridium;

import io.atalaya.api.Numbers;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.elb.BitReader;

/** The network code that the centre loads into a terminal: 32 bits, where 0 stands for none (3.3.6.2.1). */
record Cir(long number) {
    static final String KIND = "cir";
    static final int BITS = 32;
    private static final long MAX = 0xFFFF_FFFFL;

    Cir {
        if (number < 0 || number > MAX) {
            throw new IllegalArgumentException("Not a CIR: " + number);
        }
    }

    static Cir parse(String text) {
        return new Cir(Numbers.whole(KIND, text, 1, MAX));
    }

    static Cir read(BitReader in, String name) throws FrameException {
        return new Cir(in.wide(name, BITS));
    }

    boolean isNone() {
        return number == 0;
    }

    Identifier identifier() {
        return new Identifier(KIND, Identifier.Role.CREDENTIAL, Long.toString(number));
    }
}
