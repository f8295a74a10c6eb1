package io.atalaya.codec.inmarsat;

import io.atalaya.api.Numbers;
import io.atalaya.api.carrier.Identifier;

/** A terminal's Inmarsat mobile number (IMN), by which it is polled. */
record MobileNumber(String digits) {
    static final String KIND = "imn";

    static MobileNumber parse(String text) {
        return new MobileNumber(Numbers.digits(KIND, text, 9));
    }

    Identifier identifier() {
        return new Identifier(KIND, Identifier.Role.IDENTITY, digits);
    }
}
