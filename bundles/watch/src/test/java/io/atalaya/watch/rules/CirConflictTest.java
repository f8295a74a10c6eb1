package io.atalaya.watch.rules;

import io.atalaya.api.Bytes;
import io.atalaya.elb.BitWriter;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.watch.WiredWatch;
import org.junit.jupiter.api.Test;

class CirConflictTest extends WiredWatch {
    @Test
    void aRefusedCirIsAnAlarm() {
        Bytes refused = new BitWriter().put(Samples.CIR, 32).toBytes();
        deliver(Samples.session(
                Samples.IMEI,
                clock.instant(),
                Payloads.report(Samples.CIR, 0x48, fix(AT_SEA), false).concat(refused)));

        assertOpenUntilASoundReport("cir-conflict alarm", AT_SEA);
    }
}
