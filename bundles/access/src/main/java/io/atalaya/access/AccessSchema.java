package io.atalaya.access;

import io.atalaya.store.Schema;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** The tables of tokens, sessions and the changes of settings that the audit trail has. */
@Component
public final class AccessSchema implements Schema {
    /** The target of a reference to the store once it has these tables. */
    static final String READY = "(tables=access)";

    @Override
    public String name() {
        return "access";
    }

    @Override
    public List<String> scripts() {
        return List.of("V1__tokens_and_sessions.sql");
    }
}
