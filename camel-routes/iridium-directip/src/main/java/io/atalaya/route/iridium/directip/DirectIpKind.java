package io.atalaya.route.iridium.directip;

import io.atalaya.api.config.PartKind;
import io.atalaya.api.config.Setting;
import org.osgi.service.component.annotations.Component;

@Component(service = PartKind.class)
public final class DirectIpKind extends PartKind<LinkSettings> {
    public DirectIpKind() {
        super(
                "iridium",
                Count.MANY,
                "An Iridium DirectIP link.",
                Setting.declaredIn(LinkSettings.class),
                LinkSettings::read);
    }
}
