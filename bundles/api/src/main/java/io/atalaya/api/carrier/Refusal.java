package io.atalaya.api.carrier;

/**
 * Why a frame is in quarantine.
 *
 * @param detail a sentence naming the field, or the values that disagree
 */
public record Refusal(Reason reason, String detail) {}
