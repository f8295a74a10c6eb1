package io.atalaya.api.carrier;

/**
 * One field of a message, explained.
 *
 * @param bits its width on the wire, or 0 for a value worked out from the fields before it
 */
public record Field(String name, int bits, String value) {}
