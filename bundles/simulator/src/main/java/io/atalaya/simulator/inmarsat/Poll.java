package io.atalaya.simulator.inmarsat;

import io.atalaya.api.Bytes;
import java.time.Instant;

/** A poll as the station took it; {@code line} is the command as typed. */
public record Poll(int reference, String line, Bytes text, boolean wantsNotice, Instant received) {
    int ocean() {
        return field(0);
    }

    int dnid() {
        return field(2);
    }

    int mobile() {
        return field(5);
    }

    int command() {
        return field(6);
    }

    int member() {
        return field(7);
    }

    int reportsADay() {
        return field(9);
    }

    boolean wantsAck() {
        return field(10) == 1;
    }

    private int field(int index) {
        String[] fields = line.substring("poll ".length()).split(",", -1);
        return index < fields.length && !fields[index].isEmpty() ? Integer.parseInt(fields[index]) : 0;
    }
}
