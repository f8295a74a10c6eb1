package io.atalaya.route.notify;

import io.atalaya.api.config.PartKind;
import io.atalaya.api.config.Setting;
import org.osgi.service.component.annotations.Component;

@Component(service = PartKind.class)
public final class NotifierKind extends PartKind<NotifierSettings> {
    public NotifierKind() {
        super(
                "notify",
                Count.MANY,
                "Who is told of alerts, by mail or by a hook.",
                Setting.declaredIn(NotifierSettings.class),
                NotifierSettings::read);
    }

    @Override
    protected void check(String part, NotifierSettings settings) {
        if (settings.url() != null) {
            settings.url().tls().check();
        }
    }
}
