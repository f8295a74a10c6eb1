package io.atalaya.codec.inmarsat;

import io.atalaya.api.Event;
import io.atalaya.api.Words;
import io.atalaya.elb.EventCodes;
import java.util.Map;

/** Whose meanings a terminal's reports have. */
enum Profile {
    /** The order's: its codes, a fishing bit and a full date. */
    ES,
    /** Thrane & Thrane's own, whose bytes in the fishing bit's place mean something else. */
    THRANE;

    static final String SETTING = "profile";

    static Profile of(Map<String, String> settings) {
        return Words.parse(Profile.class, SETTING, settings.getOrDefault(SETTING, "es"));
    }

    Event event(int code) {
        if (this == ES) {
            return EventCodes.event(code);
        }
        return switch (code) {
            case 0x40 -> Event.POWER_ON;
            case 0x42 -> Event.POWER_OFF;
            case 0x44 -> Event.ANTENNA_DISCONNECTED;
            case 0x45 -> Event.ANTENNA_BLOCKED;
            case 0x46 -> Event.STORED;
            case 0x58 -> Event.MANUAL;
            default -> Event.ROUTINE;
        };
    }
}
