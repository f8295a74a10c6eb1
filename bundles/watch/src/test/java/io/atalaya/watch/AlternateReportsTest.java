package io.atalaya.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.atalaya.api.Place;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.ClosedBecause;
import io.atalaya.api.watch.TerminalCheck;
import io.atalaya.watch.rules.Rules;
import io.atalaya.watch.rules.TerminalRule;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** No rule of a terminal's state opens and closes with every other report. */
class AlternateReportsTest extends WiredWatch {
    private static final int TURNS = 10;

    @Test
    void aVesselAlongTheEdgeOfAZoneHasOneAlertUntilItStaysOut() {
        zone("'name':'Banco','interval':30");
        takeTurns(() -> hear(ROUTINE, INSIDE), () -> hear(ROUTINE, OUTSIDE));
        Instant left = clock.instant().minus(HOUR);
        assertThat(reasons("zone-interval")).containsExactly("open");
        assertThat(details("zone-interval").get(0)).endsWith("It comes and goes.");

        sail(OUTSIDE, OUTSIDE, OUTSIDE);
        assertThat(alerts("zone-interval"))
                .extracting(Alert::closedBecause, Alert::ended)
                .containsExactly(tuple(ClosedBecause.CAUSE_ENDED, left));
    }

    @Test
    void aCarriersRuleThatFindsEveryOtherReportWrongHasOneAlert() {
        AtomicBoolean wrong = new AtomicBoolean();
        checks.add(new TerminalCheck() {
            @Override
            public String carrier() {
                return "iridium";
            }

            @Override
            public String type() {
                return "no-main-dnid";
            }

            @Override
            public Optional<String> check(Terminal terminal, Map<String, Object> header) {
                return Optional.of("Nothing since 2026-03-01T09:00:00Z.").filter(any -> wrong.get());
            }
        });
        Runnable report = () -> {
            wrong.set(!wrong.get());
            hear(ROUTINE, AT_SEA);
        };
        takeTurns(report, report);

        assertThat(reasons("no-main-dnid")).containsExactly("open");
    }

    @Test
    void aGpsThatFailsEveryOtherTimeRaisesNothing() {
        takeTurns(() -> hear(ROUTINE, AT_SEA), () -> hear(ROUTINE, (Place) null));

        assertThat(ofStates()).isEmpty();
    }

    @Test
    void aReportThatIsRepeatedEveryOtherTimeRaisesNothing() {
        takeTurns(() -> hear(ROUTINE, AT_SEA), () -> hear(ROUTINE, aged(60, AT_SEA)));

        assertThat(ofStates()).isEmpty();
    }

    @Test
    void oneTerminalsPlacesDoNotEndTheOthersLackOfThem() {
        Box other = addTerminal(2, VESSEL);
        takeTurns(
                () -> hear(ROUTINE, (Place) null), () -> deliver(other.report(ROUTINE, fix(AT_SEA), clock.instant())));

        assertThat(ofStates()).containsExactly("no-fix");
        assertThat(reasons("no-fix")).containsExactly("open");
    }

    private void takeTurns(Runnable one, Runnable other) {
        for (int turn = 0; turn < TURNS; turn++) {
            (turn % 2 == 0 ? one : other).run();
            pass(HOUR);
        }
    }

    private List<String> ofStates() {
        return alerts().stream()
                .map(Alert::type)
                .filter(type ->
                        Rules.OF_TERMINALS.stream().map(TerminalRule::type).anyMatch(type::equals))
                .toList();
    }
}
