package io.atalaya.store.internal.table;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

@Entity
@Table(name = "note")
class NoteRow {
    @Id
    String name;

    String body;
}
