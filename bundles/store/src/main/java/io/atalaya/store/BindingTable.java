package io.atalaya.store;

import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.register.Binding;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** Every binding, past and present, oldest first. Unique indexes keep the current ones from overlapping. */
@ProviderType
public interface BindingTable {
    List<Binding> of(Identifier identifier);

    List<Binding> withValue(String value);

    /** Adds a binding under a new id. */
    void add(Binding binding);

    void update(Binding binding);
}
