package io.atalaya.store.internal.table;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.Table;

/** A message for the bus, stored with what it tells of and removed once the broker has it. */
@Entity
@Table(name = "outbox")
@NamedQuery(
        name = "outbox",
        query = "select new io.atalaya.store.OutboxMessage(id, topic, body) from OutboxRow order by id")
class OutboxRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    String topic;
    String body;
}
