package io.atalaya.simulator;

import io.atalaya.api.Fix;

/** A report that a terminal wants to send, with the order's code for its event. */
public record Transmission(int code, Fix fix) {
    /** The order names no code for a routine report; this is Inmarsat-C's. */
    public static final int ROUTINE = 0x0B;

    static final int POWER_ON = 0x40;
    static final int FISHING_START = 0x45;
    static final int FISHING_END = 0x46;
}
