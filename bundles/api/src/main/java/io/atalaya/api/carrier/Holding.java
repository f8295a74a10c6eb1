package io.atalaya.api.carrier;

import java.util.Map;

/**
 * Assignment of an identifier. An identifier in a terminal's hands.
 *
 * @param slot a terminal holds one identifier of a kind in each slot; empty where it holds just one of the kind
 * @param notes whatever else the carrier keeps about it
 */
public record Holding(Identifier identifier, String slot, Map<String, String> notes) {
    public Holding {
        notes = Map.copyOf(notes);
    }

    public static Holding of(Identifier identifier) {
        return new Holding(identifier, "", Map.of());
    }

    public boolean sharesSlotWith(Holding other) {
        return identifier.kind().equals(other.identifier.kind()) && slot.equals(other.slot);
    }
}
