package io.atalaya.shell.register;

import static java.util.stream.Collectors.joining;

import io.atalaya.api.access.Role;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Register;
import io.atalaya.api.register.Terminal;
import io.atalaya.shell.spi.Listing;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

@Service
@Command(scope = "vms", name = "terminals", description = "Lists the register, latest registered last.")
@Needs(Role.VIEWER)
public final class TerminalsCommand extends Listing {
    /** More than so many are read page by page. */
    private static final int HELD = 1000;

    @Override
    protected void run(Services services, PrintStream out) {
        Register register = services.get(Register.class);
        long total = register.count();
        Evidence evidence = services.get(Evidence.class);
        Stream<Terminal> shown = limit() == 0 || limit() > HELD
                ? register.streamTerminals().skip(limit() == 0 ? 0 : Math.max(0, total - limit()))
                : register.latest(limit()).stream();
        Stream<Map<String, @Nullable Object>> rows = shown.map(terminal -> {
            Map<String, @Nullable Object> row = terminal.fields();
            row.put(
                    "lastFix",
                    evidence.currentPosition(terminal.serial())
                            .map(position -> position.report().fix().time().toString())
                            .orElse(null));
            if (!json) {
                row.put(
                        "boundTo",
                        terminal.currentBindings().stream()
                                .map(Binding::toString)
                                .collect(joining(", ")));
            }
            return row;
        });
        print(
                out,
                List.of("serial", "carrier", "status", "cfr", "vessel", "interval", "lastFix", "boundTo"),
                rows,
                "No terminals. Load some with vms:import FILE.");
        if (!json && limit() != 0 && limit() < total) {
            out.println("The latest %d of %d; --limit 0 shows all.".formatted(limit(), total));
        }
    }
}
