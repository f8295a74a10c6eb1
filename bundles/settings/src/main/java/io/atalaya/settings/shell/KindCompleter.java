package io.atalaya.settings.shell;

import io.atalaya.api.config.PartKind;
import io.atalaya.settings.parts.Parts;
import io.atalaya.shell.spi.ServiceCompleter;
import io.atalaya.shell.spi.Services;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Service;

/** Completes the kinds of which a part can be added. */
@Service
public final class KindCompleter extends ServiceCompleter {
    @Override
    protected Stream<String> words(Services services) {
        return services.all(Parts.class).stream()
                .flatMap(parts -> parts.kinds().declared().stream())
                .filter(kind -> kind.count() == PartKind.Count.MANY)
                .map(PartKind::name);
    }
}
