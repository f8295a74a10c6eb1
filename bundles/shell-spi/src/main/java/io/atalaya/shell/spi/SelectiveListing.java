package io.atalaya.shell.spi;

import io.atalaya.api.Times;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.register.Register;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.jspecify.annotations.Nullable;

/** A listing that can be narrowed to a terminal and a span of time. */
public abstract class SelectiveListing extends Listing {
    @Option(name = "--terminal", description = "Only this terminal: serial, IMEI, mobile number or CFR")
    @Completion(TerminalCompleter.class)
    @Nullable
    String terminal;

    @Option(name = "--from", description = "Not before this time (ISO 8601; UTC unless it has an offset)")
    @Nullable
    String from;

    @Option(name = "--to", description = "Not after this time; a date means all of that day")
    @Nullable
    String to;

    protected Selection selection(Services services) {
        return new Selection(
                terminal == null
                        ? null
                        : services.get(Register.class).find(terminal).serial(),
                from == null ? null : Times.instant("--from", from),
                to == null ? null : Times.end("--to", to),
                limit());
    }
}
