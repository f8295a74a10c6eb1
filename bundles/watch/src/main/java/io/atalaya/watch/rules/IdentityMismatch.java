package io.atalaya.watch.rules;

import io.atalaya.api.carrier.Refusal;
import io.atalaya.api.evidence.StoredFrame;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.ClosedBecause;
import io.atalaya.store.FrameTable;
import io.atalaya.watch.alerts.Finding;
import io.atalaya.watch.table.StoredAlert;
import java.util.List;

/** Frames under the terminal's identity keep carrying a credential that it does not hold. The box may have been swapped. */
final class IdentityMismatch implements TerminalRule {
    @Override
    public String type() {
        return "identity-mismatch";
    }

    @Override
    public Kind kind() {
        return Kind.INCIDENT;
    }

    @Override
    public List<Finding> judge(TerminalState terminal) {
        FrameTable.Mismatches frames =
                terminal.facts().mismatches().get(terminal.last().serial());
        if (frames == null || frames.count() < terminal.settings().mismatchedFrames()) {
            return List.of();
        }
        return List.of(new Finding(
                Alert.Severity.ALARM,
                () -> Sentence.keyed("alert.identity-mismatch")
                        .with("frames", frames.count())
                        .with("frame", frames.newest())
                        .with(
                                "why",
                                terminal.tables()
                                        .frames()
                                        .find(frames.newest())
                                        .map(StoredFrame::refusal)
                                        .map(Refusal::sentence)
                                        .orElse(Sentence.keyed("alert.released")))));
    }

    /** Its frames have grown old, or else a mended CIR has released them. */
    @Override
    public ClosedBecause whyEnded(StoredAlert alert, TerminalState terminal) {
        return terminal.tables().frames().mismatchesSince(alert.alert().raised().minus(FleetFacts.REMEMBERED)).stream()
                        .anyMatch(frames ->
                                frames.terminal().equals(terminal.last().serial())
                                        && frames.count() >= terminal.settings().mismatchedFrames())
                ? ClosedBecause.TIMED_OUT
                : ClosedBecause.FACTS_CHANGED;
    }
}
