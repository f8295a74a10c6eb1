package io.atalaya.itests.karaf;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.StoredFrame;
import io.atalaya.api.register.Terminal;
import io.atalaya.simulator.iridium.DirectIpClient;
import io.atalaya.simulator.iridium.Samples;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.Test;

public class RefusalsIT extends InKaraf {
    @Test
    public void aRegisteredTerminalIsAccepted() throws IOException {
        Serial serial = terminal(1);
        assertThat(deliver(mainLink(), 1, 1).refusal()).isNull();
        assertThat(evidence.positions(Selection.of(serial))).hasSize(1);
    }

    @Test
    public void anUnknownImeiIsRefused() throws IOException {
        assertThat(deliver(mainLink(), 2, 2).refusal().reason()).isEqualTo(Reason.UNKNOWN_TERMINAL);
    }

    @Test
    public void aWrongCirIsRefused() throws IOException {
        Serial serial = terminal(3);
        assertThat(deliver(mainLink(), 3, 999).refusal().reason()).isEqualTo(Reason.CIR_MISMATCH);
        assertThat(evidence.positions(Selection.of(serial))).isEmpty();
    }

    @Test
    public void aWrongCspAddressIsRefused() throws IOException {
        Serial serial = terminal(4);
        assertThat(deliver(link("nat", Map.of("publicAddress", "192.0.2.10")), 4, 4)
                        .refusal()
                        .reason())
                .isEqualTo(Reason.ADDRESS_MISMATCH);
        assertThat(evidence.positions(Selection.of(serial))).isEmpty();
    }

    @Test
    public void aSuspendedTerminalIsRefused() throws IOException {
        Serial serial = terminal(5);
        register.setStatus(serial, Terminal.Status.SUSPENDED);
        assertThat(deliver(mainLink(), 5, 5).refusal().reason()).isEqualTo(Reason.TERMINAL_SUSPENDED);
        assertThat(evidence.positions(Selection.of(serial))).isEmpty();
    }

    @Test
    public void aPeerThatIsNotAllowedIsClosedUnreadAndCounted() throws Exception {
        Serial serial = terminal(6);
        DirectIpClient stranger = new DirectIpClient(link("guarded", Map.of("allowedPeers", "192.0.2.0/24")));
        try {
            assertThat(stranger.deliver(Samples.report(imei(6), 6, Instant.now())))
                    .isFalse();
        } catch (SocketException e) {
            assertThat(e)
                    .as("closing with bytes unread resets the connection")
                    .hasMessageMatching("Connection reset.*|Broken pipe.*");
        }
        assertThat(health("iridium-guarded").orElseThrow().counts()).containsEntry("peers-refused", 1L);
        assertThat(evidence.frames(Selection.of(serial))).isEmpty();
    }

    @Test
    public void twoConcurrentAttemptsToBindOneCirLeaveOneBinding() throws Exception {
        ExecutorService rivals = Executors.newFixedThreadPool(2);
        for (int round = 0; round < 20; round++) {
            String cir = Integer.toString(5000 + round);
            CyclicBarrier together = new CyclicBarrier(2);
            List<Callable<Terminal>> attempts = Stream.of(terminal(100 + round), terminal(200 + round))
                    .<Callable<Terminal>>map(serial -> () -> {
                        together.await();
                        return register.edit(serial, Map.of("cir", cir), null);
                    })
                    .toList();
            List<String> refusals = new ArrayList<>();
            for (Future<Terminal> attempt : rivals.invokeAll(attempts)) {
                try {
                    attempt.get();
                } catch (ExecutionException e) {
                    refusals.add(e.getCause().getMessage());
                }
            }
            assertThat(refusals).singleElement().asString().startsWith("CIR " + cir + " belongs to terminal");
            assertThat(register.all())
                    .filteredOn(terminal -> cir.equals(terminal.fields().get("cir")))
                    .hasSize(1);
        }
        rivals.shutdown();
    }

    private Serial terminal(int number) {
        return register.add(Samples.cells(new Serial("013%06d".formatted(number)), imei(number), number))
                .serial();
    }

    private static String imei(int number) {
        return "300234030%06d".formatted(number);
    }

    /** Delivers a report, which must be confirmed whatever becomes of it, and returns its frame. */
    private StoredFrame deliver(InetSocketAddress link, int terminal, long cir) throws IOException {
        Bytes message = Samples.report(imei(terminal), cir, Instant.now());
        assertThat(new DirectIpClient(link).deliver(message)).isTrue();
        return evidence.frames(Selection.ALL)
                .filter(stored -> stored.frame().bytes().equals(message))
                .findFirst()
                .orElseThrow();
    }
}
