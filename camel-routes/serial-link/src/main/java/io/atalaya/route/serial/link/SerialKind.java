package io.atalaya.route.serial.link;

import io.atalaya.api.config.PartKind;
import io.atalaya.api.config.Setting;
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
}
