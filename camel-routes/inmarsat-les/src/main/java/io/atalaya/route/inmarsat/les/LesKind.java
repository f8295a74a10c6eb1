package io.atalaya.route.inmarsat.les;

import io.atalaya.api.config.PartKind;
import io.atalaya.api.config.Setting;
import org.osgi.service.component.annotations.Component;

@Component(service = PartKind.class)
public final class LesKind extends PartKind<LesSettings> {
    public LesKind() {
        super(
                "inmarsat",
                Count.MANY,
                "An Inmarsat-C land earth station. Set any of host, pushPort and folder.",
                Setting.declaredIn(StationSettings.class, LesSettings.class),
                LesSettings::read);
    }
}
