package io.atalaya.route.forward.flux;

import io.atalaya.api.forward.Recipient;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.forwarding.Forwarder;
import io.atalaya.forwarding.RecipientServices;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;

/** One recipient for each {@code etc/atalaya.flux-NAME.cfg}. */
@Component(
        configurationPid = "atalaya.flux",
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = {Recipient.class, HealthCheck.class})
public final class FluxRecipient extends Forwarder {
    @Activate
    public FluxRecipient(@Reference RecipientServices services, Map<String, Object> configuration) {
        super(services, configuration, FluxFormat::read);
    }

    @Modified
    void modified(Map<String, Object> configuration) {
        configure(configuration);
    }

    @Deactivate
    void deactivate(int reason) {
        stop(reason);
    }
}
