package io.atalaya.watch.http;

import io.atalaya.api.Words;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Alerts;
import io.atalaya.http.spi.Gauge;
import java.util.HashMap;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

@Component
public final class OpenAlertsGauge implements Gauge {
    private final Alerts alerts;

    @Activate
    public OpenAlertsGauge(@Reference Alerts alerts) {
        this.alerts = alerts;
    }

    @Override
    public String name() {
        return "atalaya.alerts.open";
    }

    @Override
    public String description() {
        return "Alerts whose cause has not ended";
    }

    @Override
    public String label() {
        return "severity";
    }

    @Override
    public Map<String, Long> read() {
        Map<String, Long> open = new HashMap<>();
        Words.all(Alert.Severity.class).forEach(severity -> open.put(severity, 0L));
        alerts.list(Selection.ALL, true).forEach(alert -> open.merge(Words.of(alert.severity()), 1L, Long::sum));
        return open;
    }
}
