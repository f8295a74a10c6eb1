package io.atalaya.route.notify;

import io.atalaya.api.config.PartKind;
import io.atalaya.api.config.Setting;
import org.osgi.service.component.annotations.Component;

@Component(service = PartKind.class)
public final class MailKind extends PartKind<MailSettings> {
    public MailKind() {
        super(
                "mail",
                Count.ONE,
                "The mail server through which notices leave.",
                Setting.declaredIn(MailSettings.class),
                MailSettings::read);
    }

    @Override
    protected void check(String part, MailSettings settings) {
        if (settings.host() != null) {
            settings.tls().check();
        }
    }
}
