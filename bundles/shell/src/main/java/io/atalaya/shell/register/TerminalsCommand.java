package io.atalaya.shell.register;

import static java.util.stream.Collectors.joining;

import io.atalaya.api.Batches;
import io.atalaya.api.Times;
import io.atalaya.api.Words;
import io.atalaya.api.access.Role;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.health.GatewayClock;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.ListedTerminals;
import io.atalaya.api.register.Register;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.register.TerminalFilter;
import io.atalaya.shell.CarrierCompleter;
import io.atalaya.shell.spi.Listing;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.jspecify.annotations.Nullable;

@Service
@Command(scope = "vms", name = "terminals", description = "Lists the register, latest registered last.")
@Needs(Role.VIEWER)
public final class TerminalsCommand extends Listing {
    /** More than so many are read page by page. */
    private static final int HELD = 1000;

    @Option(name = "--carrier", description = "Only this carrier's")
    @Completion(CarrierCompleter.class)
    @Nullable
    String carrier;

    @Option(name = "--model", description = "Only this model: the first 3 digits of the serial")
    @Nullable
    String model;

    @Option(name = "--status", description = "Only those that are active, suspended or retired")
    @Completion(
            value = StringsCompleter.class,
            values = {"active", "suspended", "retired"})
    @Nullable
    String status;

    @Option(name = "--silent-for", description = "Only those silent this long, such as 12h or 3d, or never heard")
    @Nullable
    String silentFor;

    @Option(name = "--heard-within", description = "Only those heard less than this long ago")
    @Nullable
    String heardWithin;

    @Override
    protected void run(Services services, PrintStream out) {
        TerminalFilter filter = new TerminalFilter(
                carrier,
                model,
                Optional.ofNullable(status).map(word -> Words.parse(Terminal.Status.class, "--status", word)),
                silentFor == null ? null : Times.period("--silent-for", silentFor),
                heardWithin == null ? null : Times.period("--heard-within", heardWithin));
        boolean filtered = !filter.equals(TerminalFilter.ANY);
        Register register = services.get(Register.class);
        Evidence evidence = services.get(Evidence.class);
        Instant now = GatewayClock.carriersTime(services.get(Clock.class));
        Supplier<Stream<Terminal>> wanted =
                () -> pageByPage(register.streamTerminals(), page -> filter.among(page, now, evidence));
        long total = filtered ? wanted.get().count() : register.count();
        if (total == 0 && carrier != null) {
            TerminalFilter.requireKnown(
                    "carrier", carrier, register.streamTerminals().map(Terminal::carrier));
        }
        if (total == 0 && model != null) {
            TerminalFilter.requireKnown(
                    "model",
                    model,
                    register.streamTerminals().map(terminal -> terminal.serial().model()));
        }
        Stream<Terminal> shown = filtered || limit() == 0 || limit() > HELD
                ? wanted.get().skip(limit() == 0 ? 0 : Math.max(0, total - limit()))
                : register.latest(limit()).stream();

        print(
                out,
                List.of("serial", "carrier", "status", "cfr", "vessel", "interval", "lastFix", "lastHeard", "boundTo"),
                pageByPage(shown, page -> rows(page, evidence)),
                filtered ? "No terminal matches." : "No terminals. Load some with vms:import FILE.");
        if (!json && limit() != 0 && limit() < total) {
            out.println("The latest %d of %d; --limit 0 shows all.".formatted(limit(), total));
        }
    }

    private List<Map<String, @Nullable Object>> rows(List<Terminal> page, Evidence evidence) {
        ListedTerminals listed = new ListedTerminals(page, evidence);
        return page.stream()
                .map(terminal -> {
                    Map<String, @Nullable Object> row = listed.fields(terminal);
                    if (!json) {
                        row.put(
                                "boundTo",
                                terminal.currentBindings().stream()
                                        .map(Binding::toString)
                                        .collect(joining(", ")));
                    }
                    return row;
                })
                .toList();
    }

    /** What was heard of a page of terminals is read with one query. */
    private static <T> Stream<T> pageByPage(Stream<Terminal> terminals, Function<List<Terminal>, List<T>> step) {
        return Batches.of(terminals, HELD).flatMap(page -> step.apply(page).stream());
    }
}
