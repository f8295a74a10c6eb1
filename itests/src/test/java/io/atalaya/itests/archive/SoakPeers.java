package io.atalaya.itests.archive;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import io.atalaya.contract.FaultyServer;
import io.atalaya.itests.Ports;
import io.atalaya.simulator.Ticker;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The soak's mail servers, AIS feed and NAF recipient, and a vessel that keeps raising alarms and being polled. */
final class SoakPeers implements AutoCloseable {
    /** The parts that they keep busy, and the counter that each then raises. */
    static final Map<String, String> JOBS =
            Map.of("sbdmail-box", "accepted", "ais-coast", "lines", "notify-duty", "sent", "naf-test", "sent");

    static final String TERMINAL = "011000003";
    private static final String IMEI = "300234010000030";

    final SbdMailbox mailbox = new SbdMailbox();
    final OtherCentre recipient;
    private final GreenMail smtp = new GreenMail(new ServerSetup(Ports.free(), "127.0.0.1", "smtp"));
    private final AisServer feed = new AisServer();
    private final Map<String, FaultyServer> byPart;
    private final Set<String> mailed = ConcurrentHashMap.newKeySet();
    private final Appliance appliance;
    private int number;

    SoakPeers(Appliance appliance) throws IOException {
        this.appliance = appliance;
        int nafPort = Ports.free();
        recipient = new OtherCentre(nafPort, null);
        smtp.start();
        byPart = Map.of(
                "sbdmail-box",
                new FaultyServer(mailbox.port),
                "ais-coast",
                new FaultyServer(feed.port()),
                "notify-duty",
                new FaultyServer(smtp.getSmtp().getPort()));
        appliance.configure(
                "atalaya.sbdmail-box", SbdMailbox.settings(peerOf("sbdmail-box").port()));
        appliance.configure("atalaya.sbdmail-box", Map.of("timeoutSeconds", 3));
        appliance.configure(
                "atalaya.ais-coast",
                Map.of("device", "tcp://127.0.0.1:" + peerOf("ais-coast").port(), "silentSeconds", 3));
        appliance.configure(
                "atalaya.mail",
                Map.of(
                        "host",
                        "127.0.0.1",
                        "port",
                        peerOf("notify-duty").port(),
                        "security",
                        "none",
                        "from",
                        "csp@example.org",
                        "timeoutSeconds",
                        3));
        appliance.configure(
                "atalaya.notify-duty",
                Map.of(
                        "to",
                        "duty@example.org",
                        "types",
                        "switched-off",
                        "retrySeconds",
                        1,
                        "longestRetrySeconds",
                        2,
                        "digestFrom",
                        500));
        appliance.configure("atalaya.naf-test", Map.of("recipient", "XNE", "url", "http://127.0.0.1:" + nafPort));
    }

    FaultyServer peerOf(String part) {
        return byPart.get(part);
    }

    /** Deploys the carriers, registers the vessel, and has it report by mail until the result is closed. */
    Ticker start() throws IOException {
        appliance.deploy("iridium-mail");
        appliance.deploy("atalaya-ais");
        appliance
                .shell()
                .run("vms:terminal-add %s iridium --imei %s --cir 3 --cfr ESP000000003 --set ircs=EA0003"
                        .formatted(TERMINAL, IMEI));
        // Notices are held while they keep coming within 3 s.
        return new Ticker("mail", Duration.ofSeconds(4), this::report);
    }

    /** It is switched off and on by turns, so that every second report raises an alarm. */
    private void report() {
        try {
            if (mailbox.unread() < 5) {
                Instant time = Instant.parse("2025-01-01T00:00:00Z").plusSeconds(60L * ++number);
                mailed.add(TERMINAL + " " + time);
                mailbox.deliver(SbdMailbox.mail(
                        IMEI,
                        number,
                        time,
                        Payloads.report(3, number % 2 == 0 ? 0x44 : 0x0B, Samples.fix(time), false)));
            }
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    /** Waits until the mailbox is read, and returns its reports as {@link Traffic#key} writes them. */
    Set<String> finish() {
        Appliance.soon().until(() -> mailbox.unread() == 0);
        return mailed;
    }

    @Override
    public void close() throws IOException {
        for (FaultyServer server : byPart.values()) {
            server.close();
        }
        feed.close();
        smtp.stop();
        mailbox.close();
        recipient.close();
    }
}
