package io.atalaya.commissioning;

import static java.util.stream.Collectors.joining;

import io.atalaya.api.Bytes;
import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Models;
import io.atalaya.api.register.Register;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.serial.Identification;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.TerminalCommand;
import java.util.List;
import java.util.function.UnaryOperator;

/** What can be checked of a terminal with no airtime. */
record DeskChecks(Services services, Terminal terminal) {

    Check key() {
        try {
            UnaryOperator<Bytes> unused = services.get(Identification.class).answererFor(terminal);
            return Check.of("Key", true, "The vault holds its key or secret.");
        } catch (RefusedException e) {
            // Without its key a terminal cannot be heard. Without its secret it only cannot be inspected.
            boolean encrypts = !services.get(Models.class)
                    .applyTo(terminal)
                    .settings()
                    .getOrDefault("cipher", "none")
                    .equals("none");
            return new Check("Key", encrypts ? Check.Verdict.FAIL : Check.Verdict.NOTE, Failures.describe(e));
        }
    }

    Check identifier() {
        List<Binding> loaded = TerminalCommand.loadedInto(terminal).stream()
                .filter(binding -> binding.state() == Binding.State.ACTIVE)
                .toList();
        return Check.of(
                "Identifier",
                !loaded.isEmpty(),
                loaded.isEmpty()
                        ? "It is not known to hold a CIR or a DNID; use vms:cir-load or vms:dnid-load."
                        : "It holds " + loaded.stream().map(Binding::toString).collect(joining(", ")) + ".");
    }

    Check annex() {
        List<String> missing = services.get(Register.class).missingFromAnnex(terminal.serial());
        return missing.isEmpty()
                ? Check.of("Annex III", true, "The register has it all.")
                : new Check("Annex III", Check.Verdict.NOTE, "The register lacks " + String.join(", ", missing) + ".");
    }
}
