package io.atalaya.access.shell;

import io.atalaya.access.people.People;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.Text;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;

/** A command that changes one person, and says so. */
abstract class PersonCommand extends VmsCommand {
    /** Returns a sentence on what was done. */
    abstract String change(People people);

    @Override
    protected final void run(Services services, PrintStream out) throws InterruptedException {
        People people = services.get(People.class);
        out.println(Text.printable(change(people)));
        if (!people.awaitAudit()) {
            out.println("The store does not answer. The change holds, and will be audited when it does.");
        }
    }
}
