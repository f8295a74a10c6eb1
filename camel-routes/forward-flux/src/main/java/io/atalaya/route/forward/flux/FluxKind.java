package io.atalaya.route.forward.flux;

import io.atalaya.api.config.PartKind;
import io.atalaya.forwarding.RecipientKind;
import org.osgi.service.component.annotations.Component;

@Component(service = PartKind.class)
public final class FluxKind extends RecipientKind {
    public FluxKind() {
        super("flux", "A recipient of positions in FLUX.", FluxFormat.class, FluxFormat::read);
    }
}
