package io.atalaya.watch.http;

import io.atalaya.api.watch.Sighting;
import io.atalaya.api.watch.Sightings;
import io.atalaya.http.spi.Call;
import io.atalaya.http.spi.Handlers;
import io.atalaya.http.spi.Reply;
import java.util.Map;
import java.util.function.Function;
import org.osgi.service.component.annotations.Component;

@Component
public final class WatchHandlers implements Handlers {
    @Override
    public Map<String, Function<Call, Reply>> byOperationId() {
        return Map.of(
                "alerts",
                AlertCalls::list,
                "alert",
                AlertCalls::find,
                "acknowledgeAlert",
                AlertCalls::acknowledge,
                "acknowledgeAlerts",
                AlertCalls::acknowledgeAll,
                "mutes",
                MuteCalls::list,
                "mute",
                MuteCalls::mute,
                "unmute",
                MuteCalls::unmute,
                "sightings",
                call -> Reply.slice(
                        call.service(Sightings.class).list(call.selection(), call.range(false)), Sighting::fields));
    }
}
