package io.atalaya.settings.parts;

import io.atalaya.api.config.PartKind;
import java.util.List;

/** The kinds of part that the running bundles have. */
public interface Kinds {
    List<PartKind<?>> declared();

    /** Tells whether a running bundle reads this kind's files, whether or not it declares their keys. */
    boolean isRead(String kind);

    default Declared of(PartName part) {
        return new Declared(declared().stream()
                .filter(kind -> kind.name().equals(part.kind()))
                .findFirst()
                .orElse(null));
    }
}
