package io.atalaya.simulator.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.atalaya.simulator.Elb;
import io.atalaya.simulator.Outage;
import io.atalaya.simulator.iridium.IridiumGateway;
import io.atalaya.simulator.iridium.IridiumTerminal;
import io.atalaya.simulator.sea.Harbour;
import io.atalaya.simulator.sea.Voyage;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/** One Iridium terminal for {@code ./run boat}. It talks to this machine's gateway, on the usual ports. */
public final class TutorialBoat {
    private static final String IMEI = "300234010000010";
    private static final int CIR = 123_456;
    private static final int REPORTS_PORT = 10_800;
    private static final int COMMANDS_PORT = 10_801;
    private static final Duration MINUTE = Duration.ofMinutes(1);

    private TutorialBoat() {}

    public static void main(String[] arguments) throws IOException {
        Clock clock = Clock.systemUTC();
        Elb box = new Elb(new Voyage(Harbour.VIGO, 1), clock.instant().minus(MINUTE), 60);
        InetSocketAddress centre = new InetSocketAddress(InetAddress.getLoopbackAddress(), REPORTS_PORT);
        try (IridiumGateway iridium = new IridiumGateway(centre, COMMANDS_PORT, clock)) {
            iridium.provision(new IridiumTerminal(IMEI, CIR, box));
            System.out.printf(
                    "IMEI %s, CIR %d, reporting now and every hour to port %d. Commands go to port %d.%n",
                    IMEI, CIR, REPORTS_PORT, COMMANDS_PORT);
            System.out.println("Enter disconnects its antenna until the next minute. Ctrl-D ends it.");
            BufferedReader keyboard = new BufferedReader(new InputStreamReader(System.in, UTF_8));
            while (keyboard.readLine() != null) {
                Instant now = clock.instant();
                Outage outage = new Outage(Outage.Cause.ANTENNA_DISCONNECTED, now, now.plus(MINUTE));
                box.suffer(outage);
                System.out.println("The antenna is off. The terminal will tell of it at " + outage.to() + ".");
            }
        } catch (BindException e) {
            System.err.println("Port " + COMMANDS_PORT + " is taken, perhaps by another boat or by the demo.");
            System.exit(1);
        }
    }
}
