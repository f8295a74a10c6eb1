package io.atalaya.route.serial.link;

import io.atalaya.api.config.LocalSteps;
import io.atalaya.api.config.PartKind;
import io.atalaya.api.config.PartTest;
import io.atalaya.api.config.PeerSteps;
import io.atalaya.api.config.Setting;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Component;

@Component(service = PartKind.class)
public final class SerialKind extends PartKind<SerialSettings> {
    public SerialKind() {
        super(
                "serial",
                Count.MANY,
                "A serial port for inspectors.",
                Setting.declaredIn(SerialSettings.class),
                SerialSettings::read);
    }

    @Override
    protected void test(SerialSettings settings, PartTest test) {
        if (settings.device().startsWith("/")) {
            LocalSteps.device(test, Path.of(settings.device()));
        } else {
            PeerSteps.at(settings.device().substring("tcp://".length()), 0, settings.timeout())
                    .connect(test);
        }
    }
}
