package io.atalaya.route.ais;

import io.atalaya.api.config.PartKind;
import io.atalaya.api.config.Setting;
import org.osgi.service.component.annotations.Component;

@Component(service = PartKind.class)
public final class AisKind extends PartKind<AisSettings> {
    public AisKind() {
        super("ais", Count.MANY, "A feed of AIS.", Setting.declaredIn(AisSettings.class), AisSettings::read);
    }
}
