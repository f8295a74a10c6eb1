package io.atalaya.simulator.iridium;

import io.atalaya.api.Bytes;
import io.atalaya.elb.BitWriter;

/** DirectIP's wrapping, which is the same for a message and for each of its elements. */
final class DirectIpElements {
    private DirectIpElements() {}

    static Bytes element(int id, Bytes content) {
        return new BitWriter().put(id, 8).put(content.length(), 16).put(content).toBytes();
    }

    static Bytes message(Bytes elements) {
        return element(1, elements);
    }
}
