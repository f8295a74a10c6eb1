package io.atalaya.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.command.Command;
import io.atalaya.api.command.CommandLink;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.evidence.ClockVerdict;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.health.Health;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reports, bindings and commands while our own clock is wrong, and after it is set. */
class OurClockTest extends WiredCommands {
    private static final Instruction POLL = new Instruction.Poll(false);

    private final Instant noon = clock.instant();

    @ParameterizedTest
    @ValueSource(ints = {2, 230_000})
    void aFixThatAgreesWithItsCarrierIsSoundHoweverSlowOurClock(int hours) {
        clock.step(Duration.ofHours(-hours));
        receive(Samples.report(Samples.IMEI, Samples.CIR, noon));

        assertThat(positions())
                .extracting(Position::clock, Position::effectiveTime, Position::received)
                .containsExactly(tuple(ClockVerdict.OK, noon, clock.instant()));
        assertThat(gatewayClock.offset()).isEqualTo(Duration.ofHours(-hours));
    }

    @ParameterizedTest
    @CsvSource({"0, 3, OK", "2, 0, AHEAD", "5, 2, AHEAD", "2, 1000, AHEAD"})
    void aCarrierThatIsAheadAloneChangesNoVerdict(int fixAhead, int carrierAhead, ClockVerdict verdict) {
        receive(Samples.session(
                Samples.IMEI,
                noon.plus(Duration.ofHours(carrierAhead)),
                Payloads.report(Samples.CIR, 0x0B, Samples.fix(noon.plus(Duration.ofHours(fixAhead))), false)));

        assertThat(positions()).extracting(Position::clock, Position::carried).containsExactly(tuple(verdict, noon));
    }

    @Test
    void whatAnEarlierReleaseCalledAheadForItsOwnSlowClockIsSoundOnReview() {
        clock.step(Duration.ofHours(-2));
        receive(Samples.report(Samples.IMEI, Samples.CIR, noon));
        receive(Samples.session(
                Samples.IMEI, noon, Payloads.report(Samples.CIR, 0x0B, Samples.fix(noon.plusSeconds(3600)), false)));
        store.change(tables ->
                tables.sql().update("update position set clock = 'ahead', carried = received, effective = received"));

        assertThat(positions())
                .map(new CodecAheadReview(store, plugins, clocks)::review)
                .extracting(Position::clock)
                .containsExactly(ClockVerdict.OK, ClockVerdict.AHEAD);
    }

    @Test
    void aFrameWithNoTimeOfItsCarriersIsNotDatedByOurFastClock() {
        clock.step(Duration.ofDays(40));
        receive(Samples.session(
                Samples.IMEI, Instant.EPOCH, Payloads.report(Samples.CIR, 0x0B, Samples.fix(noon), false)));

        assertThat(positions())
                .extracting(Position::clock, Position::carried)
                .containsExactly(tuple(ClockVerdict.OK, noon));
    }

    /** The clock is fast while the register is edited, known to be so or not, and is then put right. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anEditMadeByAFastClockIsInForceAtOnce(boolean known) {
        register.edit(Samples.SERIAL, Map.of("cfr", "ESP000000001"), null);
        if (known) {
            clock.step(Duration.ofHours(3));
        } else {
            clock.pass(Duration.ofHours(3));
        }
        register.edit(Samples.SERIAL, Map.of("cir", "777", "imei", "300234010000020", "cfr", "ESP000000002"), null);
        clock.step(Duration.ofHours(known ? 0 : -3));
        clock.pass(Duration.ofMinutes(1));

        assertThat(receive(Samples.report("300234010000020", 777, noon.plusSeconds(60)))
                        .refusal())
                .isNull();
        assertThat(receive(Samples.report(Samples.IMEI, Samples.CIR, noon.minusSeconds(3600)))
                        .refusal())
                .isNull();
        assertThat(positions()).extracting(Position::cfr).containsExactly("ESP000000001", "ESP000000002");
    }

    @ParameterizedTest
    @ValueSource(ints = {3, -3})
    void aStepNeitherExpiresNorRepeatsNorStallsACommand(int hours) {
        link.outcomes.add(new CommandLink.Outcome(CommandLink.Outcome.Kind.RETRY, "Full."));
        long id = request(POLL);
        await().until(() -> command(id).detail().startsWith("Full."));

        clock.step(Duration.ofHours(hours));
        awaitDispatcherRound();
        assertThat(command(id)).extracting(Command::state, Command::attempts).containsExactly(Command.State.QUEUED, 1);
        assertThat(commands.health().state()).isEqualTo(Health.State.UP);

        clock.pass(Duration.ofSeconds(10));
        awaitState(id, Command.State.SENT);
        clock.pass(Duration.ofHours(1));
        awaitState(id, Command.State.EXPIRED);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, -3})
    void aCommandSentByAWrongClockHasItsLifetimeAndIsAnsweredByALaterReportOnly(int hours) {
        clock.step(Duration.ofHours(hours));
        receive(Samples.report(Samples.IMEI, Samples.CIR, noon.minusSeconds(1)));
        long id = send(POLL);
        assertThat(command(id).deadline()).isEqualTo(clock.instant().plus(Duration.ofHours(1)));

        receive(Samples.report(Samples.IMEI, Samples.CIR, noon.minusSeconds(120)));
        receive(Samples.report(Samples.IMEI, Samples.CIR, noon.plusSeconds(1)));
        assertThat(command(id).detail()).endsWith("at 2026-03-15T12:00:00Z.");
    }

    @Test
    void aCommandDoesNotStallIfTheClockWasPutBackWhileTheGatewayWasDown() {
        links.removeLink(link);
        long id = request(POLL);
        stop();
        clock.step(Duration.ofHours(-3));
        links.addLink(link);
        start();

        await().until(() -> !command(id).requested().isAfter(clock.instant()));
        clock.pass(Duration.ofSeconds(2));
        assertThat(awaitState(id, Command.State.SENT).deadline()).isEqualTo("2026-03-15T10:00:00Z");
    }
}
