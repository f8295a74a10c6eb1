package io.atalaya.api.carrier;

/** The kinds of {@link Refusal}. */
public enum Reason {
    UNKNOWN_TERMINAL,
    TERMINAL_SUSPENDED,
    CIR_MISMATCH,
    ADDRESS_MISMATCH,
    MALFORMED,
    NO_KEY,
    NO_CODEC
}
