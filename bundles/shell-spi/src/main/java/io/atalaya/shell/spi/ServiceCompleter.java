package io.atalaya.shell.spi;

import java.util.List;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.console.CommandLine;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.completers.StringsCompleter;

/** Completes from whichever services are running, and never waits for one. */
public abstract class ServiceCompleter implements Completer {

    protected abstract Stream<String> words(Services services);

    @Override
    public final int complete(Session session, CommandLine line, List<String> candidates) {
        try (TrackedServices services = new TrackedServices()) {
            return new StringsCompleter(words(services).toList()).complete(session, line, candidates);
        }
    }
}
