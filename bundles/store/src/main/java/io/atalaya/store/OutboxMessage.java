package io.atalaya.store;
/** A message for the bus, stored with what it tells of and removed once the broker has it. */
public record OutboxMessage(long id, String topic, String body) {}
