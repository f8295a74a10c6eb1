package io.atalaya.broker;

import io.atalaya.api.config.PartKind;
import io.atalaya.api.config.Setting;
import org.osgi.service.component.annotations.Component;

@Component(service = PartKind.class)
public final class BusKind extends PartKind<BusSettings> {
    public BusKind() {
        super("bus", Count.ONE, "The VMS bus.", Setting.declaredIn(BusSettings.class), BusSettings::read);
    }

    @Override
    protected void check(String part, BusSettings settings) {
        if (settings.url() == null) {
            settings.tls().check();
        }
    }
}
