package io.atalaya.api;

/** Why a position was reported. Later releases may add events. */
public enum Event {
    ROUTINE,
    POWER_ON,
    POWER_OFF,
    POWER_LOST,
    ANTENNA_DISCONNECTED,
    ANTENNA_BLOCKED,
    FISHING_START,
    FISHING_END,
    CROSSING,
    CIR_CONFLICT,
    DUMP,
    DUMP_ERROR,
    /** Kept by the terminal while it could not transmit, and sent later. */
    STORED,
    /** Sent or entered by hand. */
    MANUAL
}
