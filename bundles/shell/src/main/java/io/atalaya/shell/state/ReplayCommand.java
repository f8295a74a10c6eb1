package io.atalaya.shell.state;

import io.atalaya.api.Batches;
import io.atalaya.api.Numbers;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Words;
import io.atalaya.api.access.Role;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.carrier.Refusal;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.Quarantine;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.StoredFrame;
import io.atalaya.api.register.Register;
import io.atalaya.shell.ReasonCompleter;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.TerminalCompleter;
import io.atalaya.shell.spi.Text;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import java.util.List;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

@Service
@Command(
        scope = "vms",
        name = "replay",
        description = "Judges quarantined frames again: those given, or else all that match the options.")
@Needs(Role.OPERATOR)
public final class ReplayCommand extends VmsCommand {
    private static final int REFUSALS_SHOWN = 20;
    private static final int BATCH = 1000;

    @Argument(name = "FRAME", description = "Frame numbers, from vms:quarantine", multiValued = true)
    List<String> frames = List.of();

    @Option(name = "--all", description = "Every quarantined frame, which is also what no argument means")
    boolean all;

    @Option(name = "--reason", description = "Only frames held for this reason")
    @Completion(ReasonCompleter.class)
    @Nullable
    String reason;

    @Option(name = "--terminal", description = "Only this terminal's frames")
    @Completion(TerminalCompleter.class)
    @Nullable
    String terminal;

    private long accepted;
    private long held;

    @Override
    protected void run(Services services, PrintStream out) {
        Quarantine quarantine = services.get(Quarantine.class);
        if (frames.isEmpty()) {
            // A flood may have left more frames than memory holds.
            Batches.of(matching(services), BATCH).forEach(batch -> tell(quarantine.replay(batch), out));
        } else {
            tell(quarantine.replay(given()), out);
        }
        out.println("Replayed %s: %d accepted, %d still in quarantine."
                .formatted(Text.count(accepted + held, "frame"), accepted, held));
    }

    private void tell(List<Receipt> receipts, PrintStream out) {
        for (Receipt receipt : receipts) {
            Refusal refusal = receipt.refusal();
            if (receipt.repeated()) {
                out.println("Frame " + receipt.frame() + " is not in quarantine.");
            } else if (refusal == null) {
                accepted++;
            } else if (held++ < REFUSALS_SHOWN) {
                out.println("Frame %d is still %s: %s"
                        .formatted(receipt.frame(), Words.of(refusal.reason()), Text.printable(refusal.detail())));
            }
        }
    }

    private List<Long> given() {
        if (all || reason != null || terminal != null) {
            throw new RefusedException("Give frame numbers or options, not both.");
        }
        return frames.stream()
                .map(number -> Numbers.whole("FRAME", number, 1, Long.MAX_VALUE))
                .toList();
    }

    private Stream<Long> matching(Services services) {
        Selection selection = terminal == null
                ? Selection.ALL
                : Selection.of(services.get(Register.class).find(terminal).serial());
        return services.get(Evidence.class)
                .quarantined(selection, reason == null ? null : Words.parse(Reason.class, "--reason", reason))
                .map(StoredFrame::id);
    }
}
