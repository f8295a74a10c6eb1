package io.atalaya.store;

import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.register.Binding;
import java.util.List;

/** Every binding, past and present, oldest first. Unique indexes keep the current ones from overlapping. */
public interface BindingTable {
    List<Binding> of(Identifier identifier);

    List<Binding> withValue(String value);

    /** Adds a binding under a new id. */
    void add(Binding binding);

    void update(Binding binding);
}
