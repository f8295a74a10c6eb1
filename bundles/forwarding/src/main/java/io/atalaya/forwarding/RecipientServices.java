package io.atalaya.forwarding;

import io.atalaya.api.watch.Zones;
import io.atalaya.camel.runtime.RouteRunner;
import io.atalaya.core.spi.AheadReview;
import io.atalaya.store.Store;
import jakarta.jms.ConnectionFactory;
import java.time.Clock;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The services that every {@link Forwarder} needs, as one. */
@Component(service = RecipientServices.class)
public final class RecipientServices {
    final RouteRunner runner;
    final ConnectionFactory broker;
    final Store store;
    final Zones zones;
    final Clock clock;
    final AheadReview aheadReview;

    @Activate
    public RecipientServices(
            @Reference RouteRunner runner,
            @Reference ConnectionFactory broker,
            @Reference(target = ForwardingSchema.READY) Store store,
            @Reference Zones zones,
            @Reference Clock clock,
            @Reference AheadReview aheadReview) {
        this.runner = runner;
        this.broker = broker;
        this.store = store;
        this.zones = zones;
        this.clock = clock;
        this.aheadReview = aheadReview;
    }
}
