package io.atalaya.evidence.casefile;

import io.atalaya.api.Words;
import io.atalaya.api.register.Terminal;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A part of the period in which a terminal was aboard, with the one interval, status, settings and equipment that it had. */
record TerminalSpell(Terminal terminal, Map<String, String> equipment, Instant from, Instant to) {

    boolean overlaps(Instant start, Instant end) {
        return from.isBefore(end) && to.isAfter(start);
    }

    Duration overlap(Instant start, Instant end) {
        return Duration.between(from.isAfter(start) ? from : start, to.isBefore(end) ? to : end);
    }

    /** By the register's columns. */
    Map<String, String> values() {
        Map<String, String> values = new TreeMap<>(terminal.settings());
        values.putAll(equipment);
        values.put("status", Words.of(terminal.status()));
        Optional.ofNullable(terminal.interval()).ifPresent(minutes -> values.put("interval", minutes.toString()));
        return values;
    }
}
