package io.atalaya.shell.register;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.register.Register;
import io.atalaya.api.register.Vessel;
import io.atalaya.shell.Listing;
import io.atalaya.shell.Services;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

@Service
@Command(scope = "vms", name = "vessels", description = "Lists vessels, latest registered last.")
public final class VesselsCommand extends Listing {
    @Argument(name = "TEXT", description = "Only vessels whose name, CFR or call sign holds this")
    @Nullable
    String text;

    @Override
    protected void run(Services services, PrintStream out) {
        String sought = requireNonNullElse(text, "").toUpperCase(Locale.ROOT);
        List<Vessel> found = services.get(Register.class).vessels().stream()
                .filter(vessel -> Stream.of(vessel.cfr(), vessel.name(), vessel.callSign())
                        .anyMatch(name ->
                                name != null && name.toUpperCase(Locale.ROOT).contains(sought)))
                .toList();
        print(
                out,
                List.of("cfr", "vessel", "flag", "ircs", "external_marking", "loa", "gt", "gear"),
                latest(found).stream().map(Vessel::fields),
                "No vessels.");
        if (!json && latest(found).size() < found.size()) {
            out.println("The latest %d of %d; --limit 0 shows all.".formatted(limit(), found.size()));
        }
    }
}
