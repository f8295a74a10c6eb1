package io.atalaya.simulator.demo;

import io.atalaya.api.config.PartKind;
import io.atalaya.api.config.Setting;
import org.osgi.service.component.annotations.Component;

@Component(service = PartKind.class)
public final class SimulatorKind extends PartKind<DemoSettings> {
    public SimulatorKind() {
        super(
                "simulator",
                Count.ONE,
                "The simulated fleet.",
                Setting.declaredIn(DemoSettings.class),
                DemoSettings::read);
    }
}
