package io.atalaya.shell.register;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.access.Role;
import io.atalaya.api.register.Register;
import io.atalaya.api.register.Vessel;
import io.atalaya.files.Names;
import io.atalaya.shell.spi.Listing;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

@Service
@Command(scope = "vms", name = "vessels", description = "Lists vessels, latest registered last.")
@Needs(Role.VIEWER)
public final class VesselsCommand extends Listing {
    @Argument(name = "TEXT", description = "Only vessels whose name, CFR or call sign holds this")
    @Nullable
    String text;

    @Override
    protected void run(Services services, PrintStream out) {
        String sought = Names.folded(requireNonNullElse(text, ""));
        Supplier<Stream<Vessel>> found =
                () -> services.get(Register.class).streamVessels().filter(vessel -> matches(vessel, sought));
        long total = limit() == 0 ? 0 : found.get().count();
        print(
                out,
                List.of("cfr", "vessel", "flag", "ircs", "external_marking", "loa", "gt", "gear"),
                found.get().skip(Math.max(0, total - limit())).map(Vessel::fields),
                "No vessels.");
        if (!json && limit() < total) {
            out.println("The latest %d of %d; --limit 0 shows all.".formatted(limit(), total));
        }
    }

    private static boolean matches(Vessel vessel, String sought) {
        String code = sought.replaceAll("[ -]", "");
        return Names.folded(requireNonNullElse(vessel.name(), "")).contains(sought)
                || Stream.of(vessel.cfr(), vessel.callSign())
                        .anyMatch(name -> name != null
                                && Names.folded(name).replaceAll("[ -]", "").contains(code));
    }
}
