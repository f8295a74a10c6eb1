package io.atalaya.route.http.api;

import static java.util.stream.Collectors.joining;

import io.atalaya.api.config.Settings;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Alerts;
import io.atalaya.api.watch.Zones;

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
        // A geometry is JSON already, and its tree would take twenty times the memory.
        return Reply.text(
                "application/geo+json",
                call.service(Zones.class).forChart().stream()
                        .map(zone -> "{\"type\":\"Feature\",\"properties\":" + Reply.JSON.toJson(zone.fields())
                                + ",\"geometry\":" + zone.geometry() + "}")
                        .collect(joining(",", "{\"type\":\"FeatureCollection\",\"features\":[", "]}")));
    }
}
