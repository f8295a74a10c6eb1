package io.atalaya.watch.http;

import io.atalaya.api.BadValueException;
import io.atalaya.api.Numbers;
import io.atalaya.api.config.Settings;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Alerts;
import io.atalaya.http.spi.Call;
import io.atalaya.http.spi.Problem;
import io.atalaya.http.spi.Reply;
import java.util.List;
import java.util.Map;

final class AlertCalls {
    private AlertCalls() {}

    static Reply list(Call call) {
        return Reply.slice(
                call.service(Alerts.class).list(call.selection(), call.flag("open"), call.range(true)), Alert::fields);
    }

    static Reply acknowledge(Call call) {
        String note = Settings.read(call.fields(), "a field", given -> given.required("note"));
        return Reply.json(call.service(Alerts.class)
                .acknowledge(call.id(), call.login().actor(), note)
                .fields());
    }

    static Reply find(Call call) {
        return Reply.json(call.service(Alerts.class)
                .find(call.id())
                .orElseThrow(() -> new Problem(404, "There is no alert " + call.id() + "."))
                .fields());
    }

    /** Those that a colleague has acknowledged meanwhile are passed over. */
    static Reply acknowledgeAll(Call call) {
        Map.Entry<List<String>, String> asked = Settings.read(
                call.fields(),
                "a field",
                given -> Map.entry(given.list("alerts", given.required("alerts")), given.required("note")));
        Alerts alerts = call.service(Alerts.class);
        List<Alert> named = asked.getKey().stream()
                .distinct()
                .map(id -> alerts.find(Numbers.whole("alerts", id, 1, Long.MAX_VALUE))
                        .orElseThrow(() -> new BadValueException("alerts", "There is no alert " + id + ".")))
                .toList();
        return Reply.all(
                named.stream()
                        .filter(alert -> alert.acknowledged() == null)
                        .map(alert ->
                                alerts.acknowledge(alert.id(), call.login().actor(), asked.getValue()))
                        .toList(),
                Alert::fields);
    }
}
