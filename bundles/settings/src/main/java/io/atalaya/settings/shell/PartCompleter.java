package io.atalaya.settings.shell;

import io.atalaya.settings.parts.PartName;
import io.atalaya.settings.parts.Parts;
import io.atalaya.shell.spi.ServiceCompleter;
import io.atalaya.shell.spi.Services;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
public final class PartCompleter extends ServiceCompleter {
    @Override
    protected Stream<String> words(Services services) {
        return services.all(Parts.class).stream()
                .flatMap(parts -> parts.present().stream())
                .map(PartName::text);
    }
}
