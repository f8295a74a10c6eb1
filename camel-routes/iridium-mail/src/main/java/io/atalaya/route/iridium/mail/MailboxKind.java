package io.atalaya.route.iridium.mail;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.config.LocalSteps;
import io.atalaya.api.config.PartKind;
import io.atalaya.api.config.PartTest;
import io.atalaya.api.config.Setting;
import io.atalaya.camel.runtime.MailSteps;
import org.osgi.service.component.annotations.Component;

@Component(service = PartKind.class)
public final class MailboxKind extends PartKind<MailboxSettings> {
    public MailboxKind() {
        super(
                "sbdmail",
                Count.MANY,
                "Iridium by e-mail, from a mailbox or a folder.",
                Setting.declaredIn(MailboxSettings.class),
                MailboxSettings::read);
    }

    @Override
    protected void check(String part, MailboxSettings settings) {
        if (settings.mailbox() != null) {
            settings.mailbox().tls().check();
        }
    }

    @Override
    protected void test(MailboxSettings settings, PartTest test) {
        if (settings.mailbox() == null) {
            LocalSteps.folder(test, requireNonNull(settings.folder()));
        } else {
            MailSteps.logIn(test, settings.mailbox());
        }
    }
}
