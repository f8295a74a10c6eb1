package io.atalaya.api.carrier;

import java.util.Locale;

/**
 * Something a terminal can be bound to.
 *
 * @param kind its name in lower case, such as {@code imei}; carriers must not share one by accident
 * @param value in one canonical spelling, since values are compared as text
 */
public record Identifier(String kind, Role role, String value) {
    /** What the gateway does with an identifier. */
    public enum Role {
        /** Says which terminal sent a frame. One terminal holds it at a time. */
        IDENTITY,
        /** Must match what a frame claims, or {@code cir-mismatch}. One terminal holds it at a time. */
        CREDENTIAL,
        /** Must match what a frame claims, or {@code address-mismatch}. Terminals share it. */
        ADDRESS
    }

    /** Returns the centre's own address, as the terminal file's {@code csp_ip}. */
    public static Identifier address(String address) {
        return new Identifier("csp_ip", Role.ADDRESS, address);
    }

    /** Returns the kind as a sentence spells it. */
    public String label() {
        return kind.toUpperCase(Locale.ROOT).replace('_', ' ');
    }

    @Override
    public String toString() {
        return label() + " " + value;
    }
}
