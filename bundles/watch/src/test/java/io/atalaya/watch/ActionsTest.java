package io.atalaya.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.atalaya.api.command.Command;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.api.evidence.Selection;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ActionsTest extends WiredWatch {
    @Test
    void theZonesIntervalIsSetOnEntryAndTheFormerOnLeaving() {
        settings.put("setZoneInterval", true);
        zone("'name':'Banco','interval':30");
        sail(INSIDE);
        awaitState(1, Command.State.SENT);
        obey();
        relay();
        sail(INSIDE, OUTSIDE);

        assertThat(commands.list(Selection.ALL, false))
                .extracting(Command::instruction, Command::requestedBy)
                .containsExactly(
                        tuple(new Instruction.Interval(30), "watch"), tuple(new Instruction.Interval(60), "watch"));
    }

    @Test
    void anOverdueTerminalIsPolledOnceAndWithinTheDailyCap() {
        settings.putAll(Map.of("pollOverdue", true, "dailyCommands", 2));
        for (int round = 0; round < 3; round++) {
            pass(Duration.ofMinutes(160));
            hear(ROUTINE, OUTSIDE);
        }

        assertThat(commands.list(Selection.ALL, false))
                .extracting(Command::requestId)
                .containsExactly(
                        "overdue 1", "overdue " + alerts("overdue").get(1).id());
    }

    @Test
    void exactlyTheGapIsAskedForOnceUnlessThePowerWasOff() {
        settings.put("healGaps", true);
        hear(ROUTINE, OUTSIDE);
        pass(Duration.ofHours(6));
        hear(POWER_OFF, OUTSIDE);
        feedEverythingAgain();
        pass(Duration.ofHours(6));
        hear(POWER_ON, OUTSIDE);

        assertThat(commands.list(Selection.ALL, false))
                .extracting(Command::instruction)
                .containsExactly(new Instruction.Dump(
                        DumpQuery.parse("2026-03-15T12:15", "2026-03-15T18:15", "10m", "all"), false));
    }

    @ParameterizedTest
    @CsvSource({"15, true", "60, true", "120, true", "15, false"})
    void anIntervalThatAnOperatorGivesInsideTheZoneStays(int minutes, boolean byCommand) {
        settings.put("setZoneInterval", true);
        zone("'name':'Banco','interval':30");
        sail(INSIDE);
        awaitState(1, Command.State.SENT);
        obey();
        relay();
        clock.pass(MINUTE.multipliedBy(2));
        if (byCommand) {
            long id = send(new Instruction.Interval(minutes));
            obey();
            awaitState(id, Command.State.DONE);
            relay();
        } else {
            edit("interval", "" + minutes);
        }
        sail(INSIDE, OUTSIDE, OUTSIDE);

        assertThat(commands.list(Selection.ALL, false))
                .filteredOn(command -> command.requestedBy().equals("watch"))
                .extracting(Command::instruction)
                .containsExactly(new Instruction.Interval(30));
    }

    @Test
    void aTerminalThatAnOperatorHasStoppedGetsNoInterval() {
        settings.put("setZoneInterval", true);
        zone("'name':'Banco','interval':30");
        order(new Instruction.Stop());
        sail(INSIDE);

        assertThat(commands.list(Selection.ALL, false)).hasSize(1);
    }
}
