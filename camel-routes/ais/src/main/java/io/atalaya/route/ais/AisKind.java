package io.atalaya.route.ais;

import io.atalaya.api.config.LocalSteps;
import io.atalaya.api.config.PartKind;
import io.atalaya.api.config.PartTest;
import io.atalaya.api.config.PeerSteps;
import io.atalaya.api.config.Setting;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Component;

@Component(service = PartKind.class)
public final class AisKind extends PartKind<AisSettings> {
    public AisKind() {
        super("ais", Count.MANY, "A feed of AIS.", Setting.declaredIn(AisSettings.class), AisSettings::read);
    }

    @Override
    protected void test(AisSettings settings, PartTest test) {
        if (settings.device().startsWith("/")) {
            LocalSteps.device(test, Path.of(settings.device()));
        } else if (settings.device().startsWith("tcp")) {
            // No login is sent: it gets no answer, and a server may drop the running feed for a second one.
            PeerSteps.at(settings.device().substring("tcp://".length()), 0, Device.CONNECT_WAIT)
                    .connect(test);
        }
    }
}
