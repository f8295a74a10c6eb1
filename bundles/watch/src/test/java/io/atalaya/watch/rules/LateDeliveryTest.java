package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.command.Instruction;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.watch.WiredWatch;
import org.junit.jupiter.api.Test;

class LateDeliveryTest extends WiredWatch {
    @Test
    void overTenMinutesIsLateExceptForAnEventToldOnRecovery() {
        pass(HOUR);
        hear(ROUTINE, aged(10, AT_SEA));
        hear(0x43, aged(50, AT_SEA));
        assertThat(open()).containsExactly("tamper alarm");

        pass(MINUTE);
        hear(ROUTINE, AT_SEA);
        hear(ROUTINE, aged(12, AT_SEA));
        assertOpenUntilASoundReport("late-delivery warning", AT_SEA);
    }

    @Test
    void aDumpsRecordsAreNeverLate() {
        order(new Instruction.Dump(DumpQuery.parse("2026-03-01", "2026-03-02T00:00", "1h", "all"), false));

        assertThat(positions()).hasSizeGreaterThan(24);
        assertThat(alerts()).isEmpty();
    }
}
