package io.atalaya.route.forward.flux;

import io.atalaya.api.config.PartKind;
import io.atalaya.api.watch.Zones;
import io.atalaya.forwarding.RecipientKind;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;

@Component(service = PartKind.class)
public final class FluxKind extends RecipientKind {
    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    private volatile @Nullable Zones zones;

    public FluxKind() {
        super("flux", "A recipient of positions in FLUX.", FluxFormat.class, FluxFormat::read);
    }

    @Override
    protected @Nullable Zones zones() {
        return zones;
    }
}
