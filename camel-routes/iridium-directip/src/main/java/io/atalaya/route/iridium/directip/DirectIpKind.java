package io.atalaya.route.iridium.directip;

import io.atalaya.api.config.Addresses;
import io.atalaya.api.config.PartKind;
import io.atalaya.api.config.PartTest;
import io.atalaya.api.config.PeerSteps;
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

    @Override
    protected void test(LinkSettings settings, PartTest test) {
        test.step(
                "address",
                () -> "Iridium must deliver to %s, which only a real message tries.%s"
                        .formatted(
                                settings.authority(),
                                settings.mtHost() == null ? " There is no mtHost to connect to." : ""));
        if (settings.mtHost() != null) {
            new PeerSteps(
                            settings.mtHost(),
                            settings.mtPort(),
                            settings.timeout(),
                            Addresses.parse("host", settings.localAddressFor(null)))
                    .connect(test);
        }
    }
}
