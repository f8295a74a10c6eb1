package io.atalaya.route.serial.link.shell;

import io.atalaya.api.serial.InspectionLink;
import io.atalaya.shell.spi.ServiceCompleter;
import io.atalaya.shell.spi.Services;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Service;

/** Completes the names of serial links. */
@Service
public final class LinkCompleter extends ServiceCompleter {
    @Override
    protected Stream<String> words(Services services) {
        return services.all(InspectionLink.class).stream()
                .map(link -> link.name().replaceFirst("^serial-", ""));
    }
}
