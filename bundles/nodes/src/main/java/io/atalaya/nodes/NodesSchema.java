package io.atalaya.nodes;

import io.atalaya.store.Schema;
import java.util.List;
import org.osgi.service.component.annotations.Component;

@Component
public final class NodesSchema implements Schema {
    /** The target of a reference to the store once it has these tables. */
    static final String READY = "(tables=nodes)";

    @Override
    public String name() {
        return "nodes";
    }

    @Override
    public List<String> scripts() {
        return List.of("V1__nodes.sql");
    }
}
