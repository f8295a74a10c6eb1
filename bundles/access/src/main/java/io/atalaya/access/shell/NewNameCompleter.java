package io.atalaya.access.shell;

import java.util.List;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.CommandLine;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Session;

/** Offers whatever was typed. Karaf completes an argument only if each one before it has a candidate. */
@Service
public final class NewNameCompleter implements Completer {
    @Override
    public int complete(Session session, CommandLine line, List<String> candidates) {
        String typed = line.getCursorArgument();
        if (typed == null || typed.isEmpty()) {
            return -1;
        }
        candidates.add(typed);
        return line.getBufferPosition() - line.getArgumentPosition();
    }
}
