package io.atalaya.route.naf.intake;

import io.atalaya.api.config.LocalSteps;
import io.atalaya.api.config.PartKind;
import io.atalaya.api.config.PartTest;
import io.atalaya.api.config.Setting;
import org.osgi.service.component.annotations.Component;

@Component(service = PartKind.class)
public final class IntakeKind extends PartKind<IntakeSettings> {
    public IntakeKind() {
        super(
                "intake",
                Count.ONE,
                "Foreign vessels' positions from other centres, in NAF over HTTP.",
                Setting.declaredIn(IntakeSettings.class, Centre.class),
                IntakeSettings::read);
    }

    @Override
    protected void check(String part, IntakeSettings settings) {
        settings.door().tls().check();
    }

    @Override
    protected void test(IntakeSettings settings, PartTest test) {
        LocalSteps.certificate(test, settings.door().tls());
    }
}
