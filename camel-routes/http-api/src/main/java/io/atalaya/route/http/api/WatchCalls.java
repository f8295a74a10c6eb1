package io.atalaya.route.http.api;

import com.google.gson.JsonParser;
import io.atalaya.api.config.Settings;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Alerts;
import io.atalaya.api.watch.Zones;
import java.util.List;
import java.util.Map;

final class WatchCalls {
    private WatchCalls() {}

    static Reply alerts(Call call) {
        return Reply.slice(
                call.service(Alerts.class).list(call.selection(), call.flag("open"), call.range(true)), Alert::fields);
    }

    static Reply acknowledge(Call call) {
        String note = Settings.read(call.fields(), "a field", given -> given.required("note"));
        return Reply.json(call.service(Alerts.class)
                .acknowledge(call.id(), call.token().actor(), note)
                .fields());
    }

    static Reply zones(Call call) {
        List<Map<String, Object>> features = call.service(Zones.class).all().stream()
                .map(zone -> Map.<String, Object>of(
                        "type",
                        "Feature",
                        "properties",
                        zone.fields(),
                        "geometry",
                        JsonParser.parseString(zone.geometry())))
                .toList();
        return Reply.json(Map.of("type", "FeatureCollection", "features", features))
                .with(Map.of("Content-Type", "application/geo+json"));
    }
}
