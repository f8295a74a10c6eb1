package io.atalaya.watch.rules;

import io.atalaya.api.config.PartKind;
import io.atalaya.api.config.Setting;
import org.osgi.service.component.annotations.Component;

@Component(service = PartKind.class)
public final class WatchKind extends PartKind<WatchSettings> {
    public WatchKind() {
        super(
                "watch",
                Count.ONE,
                "The watch, which opens alerts.",
                Setting.declaredIn(WatchSettings.class, FishingSpeeds.class),
                WatchSettings::read);
    }
}
