package io.atalaya.watch.rules;

import io.atalaya.api.evidence.ClockVerdict;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.watch.alerts.Finding;
import java.util.List;
import java.util.stream.Stream;

/** The terminal is heard, and the times that it gives are wrong in one direction. */
record WrongClock(ClockVerdict direction) implements TrackRule {
    static final String AHEAD = "clock-ahead";
    static final String BEHIND = "clock-behind";

    /** Says whether the terminal's present vessel has this alert open. It stays behind when the terminal moves. */
    static boolean isTold(TerminalState terminal) {
        return Stream.of(AHEAD, BEHIND)
                .flatMap(type -> terminal.open(type).stream())
                .anyMatch(open -> Rules.isOfATrack(open) && terminal.isAboard(open));
    }

    @Override
    public String type() {
        return direction == ClockVerdict.AHEAD ? AHEAD : BEHIND;
    }

    @Override
    public boolean reads(Position fix, Track track) {
        return Fixes.isLiveOrForeign(fix);
    }

    @Override
    public List<Finding> faultsAt(Position fix, Track track) {
        return fix.clock() != direction
                ? List.of()
                : List.of(new Finding(
                        Alert.Severity.WARNING,
                        () -> Sentence.keyed("alert.wrong-clock")
                                .with("time", fix.report().fix().time())
                                .with("sent", Fixes.seconds(fix.carried()))));
    }
}
