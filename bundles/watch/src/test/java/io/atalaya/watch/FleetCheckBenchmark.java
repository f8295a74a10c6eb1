package io.atalaya.watch;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Batches;
import io.atalaya.api.Bytes;
import io.atalaya.api.Event;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.evidence.ClockVerdict;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.register.Terminal;
import io.atalaya.store.Dating;
import io.atalaya.store.Tables;
import io.atalaya.store.Verdict;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Times the checks of 100,000 terminals that have each reported once, and of which none has come due. */
class FleetCheckBenchmark extends WiredWatch {
    private static final int TERMINALS = 100_000;

    @Test
    void aCheckAfterTheFirstTakesUnderASecondOfProcessor() {
        for (List<Integer> some :
                Batches.of(IntStream.range(0, TERMINALS).boxed().toList(), 5000)) {
            store.change(tables ->
                    some.forEach(number -> addAndHear(tables, new Serial(Integer.toString(111_000_000 + number)))));
        }
        keepOneWatch();
        watch().followCorrections();
        List<Long> millis = new ArrayList<>();
        for (int check = 0; check < 5; check++) {
            long began = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            pass(MINUTE);
            millis.add((ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - began) / 1_000_000);
        }
        System.out.println("Milliseconds of processor for each check: " + millis);
        assertThat(alerts()).isEmpty();
        assertThat(millis.subList(1, millis.size())).allMatch(taken -> taken < 1000);
    }

    private void addAndHear(Tables tables, Serial serial) {
        Instant now = clock.instant();
        String cfr = "ESP" + serial;
        tables.terminals()
                .save(
                        new Terminal(
                                serial,
                                "iridium",
                                Terminal.Status.ACTIVE,
                                cfr,
                                null,
                                60,
                                Map.of(),
                                List.of(),
                                List.of(),
                                Map.of()),
                        Dating.at(now.minus(HOUR)));
        long frame = tables.frames()
                .add(
                        new Frame(
                                "iridium",
                                "iridium-main",
                                Source.LIVE,
                                "192.0.2.1",
                                now,
                                Bytes.fromHex("0" + serial),
                                Map.of()),
                        new Verdict(Map.of(), null, serial, null));
        Report report = new Report(fix(AT_SEA), Source.LIVE, Event.ROUTINE, ROUTINE, null);
        tables.positions()
                .add(
                        serial.digits(),
                        new Position(
                                new UUID(frame, 0), serial, "iridium", cfr, report, now, frame, now, ClockVerdict.OK));
    }
}
