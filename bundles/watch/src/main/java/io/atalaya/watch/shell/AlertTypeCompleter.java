package io.atalaya.watch.shell;

import io.atalaya.api.watch.Alerts;
import io.atalaya.shell.spi.ServiceCompleter;
import io.atalaya.shell.spi.Services;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
public final class AlertTypeCompleter extends ServiceCompleter {
    @Override
    protected Stream<String> words(Services services) {
        return services.get(Alerts.class).types().stream();
    }
}
