package io.atalaya.codec.inmarsat;

import io.atalaya.api.Numbers;
import io.atalaya.api.carrier.Identifier;

/** A data network and a member's number in it, which together are all that a report says of its sender. */
record Dnid(int network, int member) {
    static final String KIND = "dnid";

    static int network(String text) {
        return (int) Numbers.whole(KIND, text, 1, 65_535);
    }

    static Dnid parse(String network, String member) {
        return new Dnid(network(network), (int) Numbers.whole("member", member, 0, 255));
    }

    static Dnid of(Identifier identifier) {
        String[] parts = identifier.value().split("/", 2);
        return parse(parts[0], parts[1]);
    }

    Identifier identifier() {
        return new Identifier(KIND, Identifier.Role.IDENTITY, network + "/" + member);
    }
}
