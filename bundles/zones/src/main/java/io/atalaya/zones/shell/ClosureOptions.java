package io.atalaya.zones.shell;

import io.atalaya.shell.spi.VmsCommand;
import java.util.HashMap;
import java.util.Map;
import org.apache.karaf.shell.api.action.Option;
import org.jspecify.annotations.Nullable;

/** A command that takes a closure's rules as options. */
public abstract class ClosureOptions extends VmsCommand {
    @Option(name = "--from", description = "When it comes into force: a date, or a time")
    @Nullable
    String from;

    @Option(name = "--until", description = "Its last day, or the time at which it ends")
    @Nullable
    String until;

    @Option(name = "--season", description = "Its days of every year, such as 11-01/02-29")
    @Nullable
    String season;

    @Option(name = "--timezone", description = "Of its dates, such as Europe/Madrid; otherwise UTC")
    @Nullable
    String timezone;

    @Option(name = "--gears", description = "The gears that it concerns, such as OTB,PTB or trawl")
    @Nullable
    String gears;

    @Option(name = "--flags", description = "The flags that it concerns, such as ESP,PRT")
    @Nullable
    String flags;

    @Option(name = "--exempt", description = "The CFRs, call signs or names of vessels that it does not concern")
    @Nullable
    String exempt;

    /** Returns those that were given, by name. */
    final Map<String, String> rules() {
        Map<String, String> rules = new HashMap<>();
        rules.compute("from", (name, none) -> from);
        rules.compute("until", (name, none) -> until);
        rules.compute("season", (name, none) -> season);
        rules.compute("timezone", (name, none) -> timezone);
        rules.compute("gears", (name, none) -> gears);
        rules.compute("flags", (name, none) -> flags);
        rules.compute("exempt", (name, none) -> exempt);
        return rules;
    }
}
