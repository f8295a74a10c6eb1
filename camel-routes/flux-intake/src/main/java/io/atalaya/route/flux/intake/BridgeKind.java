package io.atalaya.route.flux.intake;

import io.atalaya.api.config.LocalSteps;
import io.atalaya.api.config.PartKind;
import io.atalaya.api.config.PartTest;
import io.atalaya.api.config.Setting;
import io.atalaya.camel.runtime.HttpSteps;
import org.osgi.service.component.annotations.Component;

@Component(service = PartKind.class)
public final class BridgeKind extends PartKind<BridgeSettings> {
    public BridgeKind() {
        super(
                "bridge",
                Count.ONE,
                "FLUX from the bridge of the Commission's transport layer: other centres' positions, and their responses to ours.",
                Setting.declaredIn(BridgeSettings.class),
                BridgeSettings::read);
    }

    @Override
    protected void check(String part, BridgeSettings settings) {
        (settings.bridge() == null ? settings.door().tls() : settings.bridge().tls()).check();
    }

    @Override
    protected void test(BridgeSettings settings, PartTest test) {
        LocalSteps.certificate(test, settings.door().tls());
        if (settings.bridge() != null) {
            HttpSteps.logIn(test, settings.bridge());
        }
    }
}
