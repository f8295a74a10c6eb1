package io.atalaya.store;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A message for the bus, stored with what it tells of and removed once the broker has it. */
@Entity
@Table(name = "outbox")
public class OutboxMessage {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    String topic;
    String body;

    public long id() {
        return id;
    }

    public String topic() {
        return topic;
    }

    public String body() {
        return body;
    }
}
