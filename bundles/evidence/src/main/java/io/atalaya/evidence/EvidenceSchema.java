package io.atalaya.evidence;

import io.atalaya.store.Schema;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** The table {@code seal_index}. The core's V13 made {@code seal}. */
@Component
public final class EvidenceSchema implements Schema {
    /** The target of a reference to the store once it has this table. */
    static final String READY = "(tables=evidence)";

    @Override
    public String name() {
        return "evidence";
    }

    @Override
    public List<String> scripts() {
        return List.of("V1__seal_index.sql");
    }
}
