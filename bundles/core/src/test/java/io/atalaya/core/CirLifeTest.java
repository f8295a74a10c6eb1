package io.atalaya.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.Bytes;
import io.atalaya.api.Event;
import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.command.Command;
import io.atalaya.api.command.CommandLink;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.register.Binding;
import io.atalaya.simulator.iridium.IridiumTerminal;
import io.atalaya.simulator.iridium.Samples;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CirLifeTest extends WiredCommands {
    private static final Instruction LOAD = new Instruction.Load("cir", Map.of("cir", "777"));
    private static final Instruction DELETE = new Instruction.Delete("cir", Map.of());

    @Test
    void goesFromActiveToNoneAndBackOnTheTerminalsAcknowledgements() {
        send(DELETE);
        assertThat(cir()).containsExactly("CIR 123456 (deleting)");
        assertThat(report(Samples.CIR).refusal()).isNull();
        clock.pass(Duration.ofMinutes(1));
        obey();
        assertThat(cir()).isEmpty();
        assertThat(report(Samples.CIR).refusal().reason()).isEqualTo(Reason.CIR_MISMATCH);

        long load = send(LOAD);
        assertThat(cir()).containsExactly("CIR 777 (loading)");
        obey();
        assertThat(cir()).containsExactly("CIR 777");
        assertThat(command(load).state()).isEqualTo(Command.State.DONE);
    }

    @Test
    void aSecondCirAndAnotherTerminalsAreRefusedBeforeAnythingIsSent() {
        assertThatThrownBy(() -> request(LOAD)).hasMessageContaining("no second CIR");
        forgetCir(0);
        register.add(Samples.cells(new Serial("011000002"), "300234010000020", 777));
        assertThatThrownBy(() -> request(LOAD)).hasMessage("CIR 777 belongs to terminal 011000002.");
        assertThat(commands.list(Selection.ALL, false)).isEmpty();
    }

    @Test
    void code48ShowsBothCirsAndBindsNeither() {
        forgetCir(555);
        long id = send(LOAD);
        obey();
        assertThat(command(id))
                .extracting(Command::state, Command::detail)
                .containsExactly(Command.State.FAILED, "The terminal holds CIR 555 and refused CIR 777.");
        assertThat(positions())
                .extracting(position -> position.report().event())
                .containsExactly(Event.CIR_CONFLICT);
        assertThat(cir()).isEmpty();
    }

    @Test
    void anUnaskedCode48OrDeleteChangesNoBinding() {
        for (String code : List.of("85", "86")) {
            Bytes command = Bytes.fromHex((code.equals("85") ? "00000309" : "0001e240") + code);
            terminal.receive(9, command, clock.instant()).forEach(session -> receive(session.toBytes()));
        }
        assertThat(positions())
                .extracting(position -> position.report().detail())
                .containsExactly(
                        "The terminal holds CIR 123456 and refused CIR 777.", "The terminal deleted CIR 123456.");
        assertThat(cir()).containsExactly("CIR 123456");
    }

    @Test
    void aLoadThatSurelyFailedFreesTheCir() {
        forgetCir(0);
        link.outcomes.add(new CommandLink.Outcome(CommandLink.Outcome.Kind.FAILED, "No."));
        awaitState(request(LOAD), Command.State.FAILED);
        assertThat(cir()).isEmpty();
    }

    @Test
    void aWithdrawnDeleteLeavesTheCirActive() {
        links.removeLink(link);
        long id = request(DELETE);
        assertThatThrownBy(() -> request(DELETE))
                .hasMessage("Command 1, cir-delete, is still open for terminal 011000001.");
        commands.cancel(id, "tester");
        assertThat(cir()).containsExactly("CIR 123456");
    }

    @Test
    void anAcknowledgementAfterTheDeadlineStillMovesTheCir() {
        forgetCir(0);
        long id = send(LOAD);
        clock.pass(Duration.ofHours(2));
        awaitState(id, Command.State.EXPIRED);
        assertThat(cir()).containsExactly("CIR 777 (loading)");
        obey();
        assertThat(cir()).containsExactly("CIR 777");
    }

    /** Leaves the register with no CIR, and the terminal with this one. */
    private void forgetCir(long held) {
        register.edit(Samples.SERIAL, Map.of("cir", ""), null);
        terminal = new IridiumTerminal(Samples.IMEI, held, box);
    }

    private List<String> cir() {
        return register.find(Samples.IMEI).currentBindings().stream()
                .map(Binding::toString)
                .filter(binding -> binding.startsWith("CIR"))
                .toList();
    }
}
