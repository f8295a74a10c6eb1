package io.atalaya.store.internal;

import io.atalaya.api.config.PartKind;
import io.atalaya.api.config.Setting;
import org.osgi.service.component.annotations.Component;

@Component(service = PartKind.class)
public final class StoreKind extends PartKind<StoreSettings> {
    public StoreKind() {
        super("store", Count.ONE, "The database.", Setting.declaredIn(StoreSettings.class), StoreSettings::read);
    }
}
