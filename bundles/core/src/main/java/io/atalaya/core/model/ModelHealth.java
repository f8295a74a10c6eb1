package io.atalaya.core.model;

import io.atalaya.api.health.Health;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.api.health.Tally;
import java.util.Map;
import org.osgi.framework.Constants;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;

/** A line in {@code vms:status} for each {@code etc/atalaya.model-NNN.cfg}. */
@Component(configurationPid = ModelFiles.PID, configurationPolicy = ConfigurationPolicy.REQUIRE, immediate = true)
public final class ModelHealth implements HealthCheck {
    private final ModelFiles files;
    private final String model;

    @Activate
    public ModelHealth(@Reference ModelFiles files, Map<String, Object> configuration) {
        this.files = files;
        model = ModelFiles.modelOf(String.valueOf(configuration.get(Constants.SERVICE_PID)));
    }

    @Override
    public Health health() {
        ModelFiles.State state = files.state(model).orElse(new ModelFiles.State(null, "Starting."));
        Health up = new Tally()
                .health(
                        "model-" + model,
                        Health.State.UP,
                        "Serials that start with %s are read with %s.".formatted(model, state.settings()));
        if (state.settings() == null) {
            return up.with(Health.State.DOWN, state.fault() + " Its terminals' frames wait in quarantine.");
        }
        return state.fault() == null
                ? up
                : up.with(
                        Health.State.DEGRADED, state.fault() + " The last good settings stay in force. " + up.reason());
    }
}
