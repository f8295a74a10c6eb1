package io.atalaya.core;

import static io.atalaya.api.command.Command.State.CANCELLED;
import static io.atalaya.api.command.Command.State.DELIVERED;
import static io.atalaya.api.command.Command.State.DONE;
import static io.atalaya.api.command.Command.State.EXPIRED;
import static io.atalaya.api.command.Command.State.FAILED;
import static io.atalaya.api.command.Command.State.QUEUED;
import static io.atalaya.api.command.Command.State.SENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.Bytes;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.command.Command;
import io.atalaya.api.command.CommandEncoder;
import io.atalaya.api.command.CommandLink.Outcome;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.command.JsonRequests;
import io.atalaya.api.command.Plan;
import io.atalaya.api.command.Request;
import io.atalaya.api.health.Health;
import io.atalaya.api.register.Terminal;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class CommandLifeTest extends WiredCommands {
    private static final Instruction POLL = new Instruction.Poll(false);

    @Test
    void everyChangeOfStateGoesToTheBus() {
        long id = send(new Instruction.Interval(30));
        obey();
        assertThat(published("vms.commands"))
                .extracting(change -> change.get("state").getAsString())
                .containsExactly("queued", "sent", "delivered", "done");
        assertThat(command(id))
                .extracting(Command::requestedBy, Command::requested, Command::revision)
                .containsExactly("tester", clock.instant(), 4);
        assertThat(register.find(Samples.IMEI).interval()).isEqualTo(30);
    }

    @Test
    void oneThatALinkSentUnderAUuidIsAskedAfterUnderItsFilesName() {
        long id = send(POLL);
        store.change(tables -> tables.sql().update("update command set link = ?", "iridium." + new UUID(1, 2)));

        clock.pass(Duration.ofMinutes(1));

        await().until(() -> link.inquiries.contains(Long.toString(id)));
    }

    @Test
    void aTerminalsNextCommandWaitsForTheAnswerToItsLast() {
        long first = send(new Instruction.Stop());
        long second = request(POLL);
        awaitDispatcherRound();
        assertThat(command(second))
                .extracting(Command::state, Command::detail)
                .containsExactly(QUEUED, "Queued behind command " + first + ".");
        obey();
        awaitState(second, SENT);
    }

    @Test
    void dataWithoutAnAcknowledgementIsDoneOnDelivery() {
        long id = send(Instruction.parse("send", Map.of("text", "HOLA")));
        obey();
        assertThat(command(id).state()).isEqualTo(DONE);
        assertThat(terminal.dataReceived()).containsExactly(Bytes.fromHex("484f4c41"));
    }

    @Test
    void aPassingFailureIsRetriedAfterADoublingWait() {
        link.outcomes.addAll(Collections.nCopies(2, new Outcome(Outcome.Kind.RETRY, "Full.")));
        long id = request(POLL);
        await().until(() -> command(id).detail().equals("Full. Trying again in 10s."));
        clock.pass(Duration.ofSeconds(10));
        await().until(() -> command(id).detail().equals("Full. Trying again in 20s."));
        clock.pass(Duration.ofSeconds(19));
        awaitDispatcherRound();
        assertThat(command(id).attempts()).isEqualTo(2);
        clock.pass(Duration.ofSeconds(1));
        assertThat(awaitState(id, SENT).attempts()).isEqualTo(3);
        assertThat(link.sent).noneMatch(ScriptedLink.Sent::supersedes);
    }

    @Test
    void aFinalStatusFailsTheCommandInItsOwnWords() {
        link.outcomes.add(new Outcome(Outcome.Kind.FAILED, "Not provisioned."));
        assertThat(awaitState(request(POLL), FAILED).detail()).isEqualTo("Not provisioned.");
    }

    @Test
    void afterALostConfirmationTheRetryReplacesTheCopyThatMayBeQueued() {
        link.outcomes.add(new Outcome(Outcome.Kind.UNKNOWN, "No confirmation."));
        send(POLL);

        clock.pass(Duration.ofSeconds(10));
        await().until(() -> link.sent.size() == 2);
        assertThat(link.last().supersedes()).isTrue();
    }

    @Test
    void afterALostConfirmationNewsOfDeliveryPreventsTheRetry() {
        link.outcomes.add(new Outcome(Outcome.Kind.UNKNOWN, "No confirmation."));
        long id = send(POLL);
        receive(sessions().get(0));
        clock.pass(Duration.ofMinutes(5));
        awaitDispatcherRound();
        assertThat(command(id)).extracting(Command::state, Command::attempts).containsExactly(DELIVERED, 1);
    }

    @Test
    void theAcknowledgementOfACopyDoesNotAnswerTheNextCommand() {
        link.outcomes.add(new Outcome(Outcome.Kind.UNKNOWN, "No confirmation."));
        send(new Instruction.Start());
        clock.pass(Duration.ofSeconds(10));
        await().until(() -> link.sent.size() == 2);
        obey();
        clock.pass(Duration.ofMinutes(2));
        List<Bytes> ofTheCopy = sessions();
        long next = send(new Instruction.Stop());
        ofTheCopy.forEach(this::receive);
        assertThat(command(next).state()).isEqualTo(SENT);
        assertThat(link.last().supersedes()).isTrue();
    }

    @Test
    void anAnswerThatOutrunsTheConfirmationStands() {
        link.beforeConfirming = message -> obey();
        long id = awaitState(request(POLL), DONE).id();
        restart();
        assertThat(command(id).state()).isEqualTo(DONE);
    }

    @Test
    void anAcknowledgementOfAnEarlierMinuteDoesNotAnswer() {
        Instant earlier = clock.instant().plusSeconds(59);
        clock.pass(Duration.ofSeconds(61));
        long id = send(new Instruction.Start());
        receive(Samples.session(
                Samples.IMEI, clock.instant(), Payloads.report(Samples.CIR, 0x0B, Samples.fix(earlier), true)));
        assertThat(command(id).state()).isEqualTo(SENT);
        assertThat(positions()).hasSize(1);
    }

    @Test
    void thePreviousAcknowledgementSentAgainInTheSameMinuteDoesNotAnswer() {
        send(new Instruction.Start());
        obey();
        long id = send(new Instruction.Stop());
        receive(Samples.session(
                Samples.IMEI, clock.instant(), Payloads.report(Samples.CIR, 0x0B, box.fixAt(clock.instant()), true)));
        assertThat(command(id).state()).isEqualTo(SENT);
        obey();
        assertThat(command(id).state()).isEqualTo(DONE);
    }

    @Test
    void aSessionThatComesAgainByAnotherLinkAnswersNoSecondCommand() {
        Bytes session = Samples.report(Samples.IMEI, Samples.CIR, clock.instant());
        long first = send(POLL);
        receive(session);
        assertThat(command(first).state()).isEqualTo(DONE);

        long second = send(POLL);
        Frame copy = new Frame(
                "iridium",
                "sbdmail-test",
                Source.LIVE,
                "box",
                clock.instant(),
                Bytes.fromHex("00"),
                Map.of(Frame.BODY, session.hex()));
        assertThat(intake.accept(copy).join().refusal()).isNull();
        assertThat(command(second).state()).isEqualTo(SENT);
        assertThat(positions()).hasSize(1);
    }

    @Test
    void aRoutineReportAnswersAPollButNotAStop() {
        long poll = send(POLL);
        report(Samples.CIR);
        assertThat(command(poll).detail())
                .isEqualTo("The terminal answered: 42.240000, -9.120000 at 2026-03-15T12:00:00Z.");
        long stop = send(new Instruction.Stop());
        clock.pass(Duration.ofMinutes(1));
        report(Samples.CIR);
        assertThat(command(stop).state()).isEqualTo(SENT);
    }

    @Test
    void anUnansweredCommandExpiresAndTheNextClearsItFromTheCarrier() {
        long id = send(POLL);
        clock.pass(Duration.ofHours(1));
        assertThat(awaitState(id, EXPIRED).detail())
                .isEqualTo(
                        "No answer by the deadline, 2026-03-15T13:00:00Z. The terminal may still receive it and obey.");
        send(POLL);
        assertThat(link.last().supersedes()).isTrue();
    }

    @Test
    void withNoLinkACommandWaitsAndCanBeWithdrawn() {
        links.removeLink(link);
        long id = request(POLL);
        assertThat(command(id).detail()).startsWith("Waiting: no iridium link");
        assertThat(commands.cancel(id, "chief"))
                .extracting(Command::state, Command::detail)
                .containsExactly(CANCELLED, "Withdrawn by chief.");
        links.addLink(link);
        awaitDispatcherRound();
        assertThat(link.sent).isEmpty();
    }

    @Test
    void commandsInFlightOutliveARestartAndNoneIsSentTwice() {
        long sent = send(new Instruction.Stop());
        long queued = request(POLL);
        restart();
        obey();
        awaitState(queued, SENT);
        assertThat(command(sent).state()).isEqualTo(DONE);
        assertThat(link.sent).extracting(ScriptedLink.Sent::command).containsExactly(sent, queued);
    }

    @Test
    void aSendWhoseOutcomeWasNeverStoredIsRepeatedAsOneInDoubt() {
        link.beforeConfirming = message -> database.close();
        long id = request(POLL);
        await().until(() -> link.sent.size() == 1);
        restart();
        link.beforeConfirming = message -> {};
        clock.pass(Duration.ofSeconds(10));
        assertThat(awaitState(id, SENT).attempts()).isEqualTo(2);
        assertThat(link.last().supersedes()).isTrue();
    }

    @Test
    void aRequestRepeatedUnderItsIdIsOneCommand() {
        Request request = new Request(Samples.SERIAL, POLL, "tester", "abc", Duration.ZERO, null);
        assertThat(commands.request(request).id())
                .isEqualTo(commands.request(request).id());
        assertThatThrownBy(() -> commands.request(
                        new Request(Samples.SERIAL, new Instruction.Stop(), "tester", "abc", Duration.ZERO, null)))
                .hasMessageContaining("was used for another command");
    }

    @Test
    void aDelayedCommandIsHeldBack() {
        long id = commands.request(new Request(Samples.SERIAL, POLL, "tester", null, Duration.ofMinutes(2), null))
                .id();
        awaitDispatcherRound();
        assertThat(link.sent).isEmpty();
        clock.pass(Duration.ofMinutes(2));
        assertThat(awaitState(id, SENT).deadline()).isEqualTo("2026-03-15T13:02:00Z");
    }

    @Test
    void aSuspendedTerminalIsSentNothing() {
        send(new Instruction.Stop());
        long queued = request(POLL);
        clock.pass(Duration.ofMinutes(1));
        List<Bytes> answer = sessions();
        links.removeLink(link);
        answer.forEach(this::receive);
        register.setStatus(Samples.SERIAL, Terminal.Status.SUSPENDED);
        clock.pass(Duration.ofMinutes(1));
        assertThat(awaitState(queued, FAILED).detail()).isEqualTo("Terminal 011000001 is suspended.");
        assertThatThrownBy(() -> request(POLL)).hasMessage("Terminal 011000001 is suspended.");
    }

    @Test
    void aRequestIdThatNoDatabaseCanHoldIsRefused() {
        assertThatThrownBy(() -> JsonRequests.read(
                        Map.of("terminal", "011000001", "type", "poll"), register, "bus:planner", "a\0b"))
                .hasMessage("requestId has a NUL character.");
    }

    @Test
    void aCommandThatNoLinkTakesAgesFromWhenItsTurnCame() {
        long first = send(new Instruction.Poll(false));
        long second = request(new Instruction.Poll(false));
        clock.pass(Duration.ofMinutes(5));
        assertThat(commands.health().counts()).containsEntry("oldest-seconds", 0L);
        links.removeLink(link);
        obey();
        awaitState(first, Command.State.DONE);
        clock.pass(Duration.ofSeconds(61));
        await().untilAsserted(() -> assertThat(commands.health().reason())
                .startsWith("Work has waited for 61 s. Dispatching. Next is command " + second
                        + ": Waiting: no iridium link"));
        assertThat(commands.health().state()).isEqualTo(Health.State.DEGRADED);
    }

    @Test
    void aCommandOutlivesAnUpdateOfItsEncoderWhileItIsBeingWritten() {
        links.removeLink(link);
        long id = request(new Instruction.Poll(false));
        AtomicBoolean updated = new AtomicBoolean();
        plugins.addEncoder(new CommandEncoder() {
            @Override
            public String carrier() {
                return "iridium";
            }

            @Override
            public Plan plan(Instruction instruction, Terminal terminal, Map<String, Object> lastHeader, Instant now) {
                plugins.removeEncoder(this);
                updated.set(true);
                throw new IllegalStateException("The bundle has stopped.");
            }
        });
        links.addLink(link);
        await().until(() -> {
            clock.pass(Duration.ofSeconds(2));
            return command(id).state() == Command.State.SENT;
        });
        assertThat(updated).isTrue();
    }

    @Test
    void anOperatorMayGiveUpACommandThatWasSentAndTheNextThenGoes() {
        long sent = send(new Instruction.Stop());
        long next = request(POLL);
        assertThat(commands.cancel(sent, "chief"))
                .extracting(Command::state, Command::detail)
                .containsExactly(CANCELLED, "Withdrawn by chief. The terminal may still receive it and obey.");
        awaitState(next, SENT);
        assertThat(link.last().supersedes()).isTrue();
        assertThatThrownBy(() -> commands.cancel(sent, "chief")).hasMessageContaining("can no longer be withdrawn");
    }

    @Test
    void anAcknowledgementWithAnOldFixAnswersFromTheSessionOfDeliveryOn() {
        long id = send(new Instruction.Interval(20));
        Bytes ack =
                Payloads.report(Samples.CIR, 0x0B, Samples.fix(clock.instant().minusSeconds(120)), true);
        Instant delivered = clock.pass(Duration.ofSeconds(30));
        receive(sessions().get(0));
        receive(Samples.session(Samples.IMEI, delivered.minusSeconds(1), ack));
        assertThat(command(id).state()).isEqualTo(DELIVERED);
        receive(Samples.session(Samples.IMEI, delivered, ack));
        assertThat(command(id).state()).isEqualTo(DONE);
    }

    @Test
    void aSuspendedTerminalWithNoAddressGivesUpItsCirAndBindsNone() {
        register.edit(Samples.SERIAL, Map.of("csp_ip", ""), null);
        register.setStatus(Samples.SERIAL, Terminal.Status.SUSPENDED);
        clock.pass(Duration.ofMinutes(1));
        long id = send(new Instruction.Delete("cir", Map.of()));
        sessions().forEach(this::receive);
        assertThat(command(id).state()).isEqualTo(DONE);
        assertThat(register.find(Samples.IMEI).enrolment().find("csp_ip")).isEmpty();
    }

    @Test
    void aSuspendedTerminalCanStillBeToldToGiveUpItsCir() {
        register.setStatus(Samples.SERIAL, Terminal.Status.SUSPENDED);
        long id = send(new Instruction.Delete("cir", Map.of()));
        List<Bytes> sessions = sessions();
        sessions.forEach(session -> receive(session, "192.0.2.7"));
        assertThat(command(id).state()).isEqualTo(SENT);
        sessions.forEach(this::receive);
        assertThat(command(id).state()).isEqualTo(DONE);
        assertThat(register.find(Samples.IMEI).enrolment().find("cir")).isEmpty();
        assertThat(positions()).isEmpty();
        assertThat(held()).extracting(frame -> frame.refusal().reason()).containsOnly(Reason.TERMINAL_SUSPENDED);
    }
}
