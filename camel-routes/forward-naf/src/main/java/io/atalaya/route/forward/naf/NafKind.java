package io.atalaya.route.forward.naf;

import io.atalaya.api.config.PartKind;
import io.atalaya.forwarding.RecipientKind;
import org.osgi.service.component.annotations.Component;

@Component(service = PartKind.class)
public final class NafKind extends RecipientKind {
    public NafKind() {
        super("naf", "A recipient of positions in NAF.", NafFormat.class, NafFormat::read);
    }
}
