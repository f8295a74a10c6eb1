package io.atalaya.codec.iridium;

import io.atalaya.api.Numbers;
import io.atalaya.api.carrier.Identifier;

/** A transceiver's number. Real ones fail the Luhn check, so any 15 digits will do. */
record Imei(String digits) {
    static final String KIND = "imei";

    Imei {
        digits = Numbers.digits(KIND, digits, 15);
    }

    Identifier identifier() {
        return new Identifier(KIND, Identifier.Role.IDENTITY, digits);
    }
}
