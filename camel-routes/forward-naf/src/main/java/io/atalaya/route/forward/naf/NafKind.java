package io.atalaya.route.forward.naf;

import io.atalaya.api.config.PartKind;
import io.atalaya.api.watch.Zones;
import io.atalaya.forwarding.RecipientKind;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;

@Component(service = PartKind.class)
public final class NafKind extends RecipientKind {
    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    private volatile @Nullable Zones zones;

    public NafKind() {
        super("naf", "A recipient of positions in NAF.", NafFormat.class, NafFormat::read);
    }

    @Override
    protected @Nullable Zones zones() {
        return zones;
    }
}
