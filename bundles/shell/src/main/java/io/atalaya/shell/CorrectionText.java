package io.atalaya.shell;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.atalaya.api.evidence.Correction;
import io.atalaya.api.evidence.Corrections;
import io.atalaya.shell.spi.Text;
import java.io.PrintStream;
import java.util.stream.Stream;

/** Tells of corrections in the shell. */
public final class CorrectionText {
    private CorrectionText() {}

    /** Says what one did, and why. */
    public static String describe(Correction correction) {
        String what = correction.kind() == Correction.Kind.WITHDRAWAL
                ? "withdrew the manual position of %s at %s".formatted(correction.formerTrack(), correction.from())
                : "moved %s from %s to %s (%s to %s)"
                        .formatted(
                                Text.count(correction.positions(), "position"),
                                requireNonNullElse(correction.formerCfr(), "no CFR"),
                                requireNonNullElse(correction.cfr(), "no CFR"),
                                correction.from(),
                                correction.to());
        return Text.printable("Correction %d %s%s"
                .formatted(correction.id(), what, correction.reason() == null ? "." : ": " + correction.reason()));
    }

    /** Tells of one that was just made, and of each recipient that had the wrong version. */
    public static void printMade(PrintStream out, Corrections corrections, Correction correction) {
        out.println(describe(correction));
        for (Corrections.Misinformed misinformed : corrections.misinformed(correction)) {
            String had = Stream.of(
                            misinformed.sent() == 0
                                    ? ""
                                    : "had the wrong version of " + Text.count(misinformed.sent(), "position"),
                            misinformed.tried() == 0
                                    ? ""
                                    : "may have had the wrong version of " + Text.count(misinformed.tried(), "position")
                                            + " that it did not confirm")
                    .filter(part -> !part.isEmpty())
                    .collect(joining(", and "));
            out.println("%s %s. Tell it so%s."
                    .formatted(
                            misinformed.recipient(),
                            had,
                            correction.cfr() == null
                                    ? ""
                                    : "; vms:resend %s --terminal %s --from %s --to %s sends the right one"
                                            .formatted(
                                                    misinformed.recipient(),
                                                    correction.terminal(),
                                                    correction.from(),
                                                    correction.to())));
        }
    }
}
