package io.atalaya.elb;

import io.atalaya.api.Event;

/** The coded messages (MC) that both carriers' terminals send (3.2.5.1, 3.3.5.1). */
public final class EventCodes {
    private EventCodes() {}

    /** The order gives no code for a routine report, so every code that it does not list counts as routine. */
    public static Event event(int code) {
        return switch (code) {
            case 0x40 -> Event.POWER_ON;
            case 0x41 -> Event.POWER_LOST;
            case 0x42 -> Event.ANTENNA_DISCONNECTED;
            case 0x43 -> Event.ANTENNA_BLOCKED;
            case 0x44 -> Event.POWER_OFF;
            case 0x45 -> Event.FISHING_START;
            case 0x46 -> Event.FISHING_END;
            case 0x47 -> Event.CROSSING;
            default -> Event.ROUTINE;
        };
    }
}
