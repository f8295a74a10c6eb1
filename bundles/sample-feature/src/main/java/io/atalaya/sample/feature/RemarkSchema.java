package io.atalaya.sample.feature;

import io.atalaya.store.Schema;
import java.util.List;
import org.osgi.service.component.annotations.Component;

@Component
public final class RemarkSchema implements Schema {
    @Override
    public String name() {
        return "remarks";
    }

    @Override
    public List<String> scripts() {
        return List.of("V1__remarks.sql");
    }
}
