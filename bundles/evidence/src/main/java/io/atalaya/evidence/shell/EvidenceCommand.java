package io.atalaya.evidence.shell;

import io.atalaya.api.Times;
import io.atalaya.api.Words;
import io.atalaya.api.access.Role;
import io.atalaya.api.evidence.CaseFiles;
import io.atalaya.api.language.Language;
import io.atalaya.api.register.Register;
import io.atalaya.files.SheetWriter;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Roles;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.Text;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.FileCompleter;

@Service
@Command(scope = "vms", name = "evidence", description = "Writes a signed case file of one vessel over a period.")
@Needs(Role.OPERATOR)
public final class EvidenceCommand extends VmsCommand {
    @Argument(name = "VESSEL", description = "Its CFR, or a name or call sign that only one has", required = true)
    String vessel;

    @Argument(index = 1, name = "FILE", description = "A zip that does not exist yet", required = true)
    @Completion(FileCompleter.class)
    String name;

    @Option(
            name = "--from",
            description = "The period's start (ISO 8601; UTC unless it has an offset)",
            required = true)
    String from = "";

    @Option(name = "--to", description = "The period's end; a date means all of that day", required = true)
    String to = "";

    @Option(name = "--language", description = "Of the report: es or en")
    String language = "es";

    @Option(
            name = "--no-timestamp",
            description = "Sign without the time stamp of the centre's authority, as when that is failing")
    boolean withoutTimestamp;

    @Override
    protected void run(Services services, PrintStream out) {
        CaseFiles.Request request = new CaseFiles.Request(
                services.get(Register.class).findVessel(vessel),
                Times.instant("--from", from),
                Times.end("--to", to),
                Words.parse(Language.class, "--language", language),
                Roles.has(Role.ADMIN),
                withoutTimestamp);
        List<CaseFiles.Summary> written = new ArrayList<>();
        SheetWriter.toNewFile(file(name), zip -> {
            written.add(services.get(CaseFiles.class).write(request, zip));
            return 1;
        });
        CaseFiles.Summary summary = written.get(0);
        out.println("Wrote %s and %s to %s%s."
                .formatted(
                        Text.count(summary.positions(), "position"),
                        Text.count(summary.frames(), "frame"),
                        file(name).toAbsolutePath(),
                        request.withOwner() ? ", with the owner's details" : ""));
        out.println("It is signed by the certificate " + summary.signer() + ".");
        out.println(
                summary.stamped() == null
                        ? "It has no time stamp."
                        : "Its time stamp is of " + summary.stamped() + ".");
    }
}
