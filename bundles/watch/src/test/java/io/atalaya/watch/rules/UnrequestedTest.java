package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.watch.Alert;
import io.atalaya.watch.WiredWatch;
import java.util.Map;
import org.junit.jupiter.api.Test;

class UnrequestedTest extends WiredWatch {
    @Test
    void aDeletionThatNobodyOrderedIsAnAlarm() {
        obeyAStranger("0001e24006");

        assertThat(open()).containsExactly("unrequested alarm");
        assertThat(details("unrequested"))
                .containsExactly(
                        "The terminal deleted CIR 123456 at 2026-03-15T12:15:00Z, and the centre had not asked it to.");
        pass(HOUR);
        assertThat(alerts()).singleElement().extracting(Alert::closed).isNull();
    }

    @Test
    void soIsAStopThatItAcknowledgesAWarning() {
        obeyAStranger("0001e24084");

        assertThat(open()).containsExactly("unrequested warning");
    }

    @Test
    void theCentresOwnOrdersRaiseNothing() {
        order(new Instruction.Interval(120));
        order(new Instruction.Delete("cir", Map.of()));
        pass(MINUTE);

        assertThat(alerts()).isEmpty();
    }

    private void obeyAStranger(String command) {
        terminal.receive(0, Bytes.fromHex(command), clock.instant()).forEach(session -> deliver(session.toBytes()));
        pass(MINUTE);
    }
}
