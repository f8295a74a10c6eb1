package io.atalaya.itests.archive;

import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import io.atalaya.itests.Ports;
import io.atalaya.simulator.inmarsat.Station;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A centre's peers on loopback, and the shell commands that take an empty gateway to them. */
final class Centre implements AutoCloseable {
    /** Those that {@link #setUp} changes, in its order. */
    static final List<String> PARTS =
            List.of("iridium-spare", "inmarsat-test", "naf-neafc", "mail", "notify-duty", "http");

    static final Map<String, String> PEOPLE = Map.of("ibáñez", "operator", "inspector", "viewer", "deputy", "admin");
    static final String PASSWORD = "a long, enough password";

    final int sparePort = Ports.free();
    final OtherCentre recipient;
    final GreenMail mail = new GreenMail(new ServerSetup(Ports.free(), "127.0.0.1", "smtp"));
    private final int recipientPort = Ports.free();
    private final Station station;
    private Certificates certificate;

    Centre(Station station) throws IOException {
        this.station = station;
        recipient = new OtherCentre(recipientPort, null);
        mail.start();
        mail.setUser("csp@example.org", "csp", PASSWORD);
    }

    void setUp(Appliance appliance) throws IOException, InterruptedException {
        certificate = Certificates.make(Files.createDirectories(appliance.home.resolve("tls")), "csp", "ip:127.0.0.1");
        Shell shell = appliance.shell();
        Stream.of(
                        "part-add iridium spare port=%d 'allowedPeers=127.0.0.1, ::1'".formatted(sparePort),
                        "part-add inmarsat test host=127.0.0.1 port=%d username=csp password=%s dnids=1 oceans=AOR-E pollSeconds=1"
                                .formatted(station.port(), Traffic.STATION_PASSWORD),
                        "part-add naf neafc recipient=XNE url=http://127.0.0.1:%d/".formatted(recipientPort),
                        "set mail host=127.0.0.1 port=%d security=none username=csp 'password=%s' from=csp@example.org"
                                .formatted(mail.getSmtp().getPort(), PASSWORD),
                        "part-add notify duty to=duty@example.org language=en",
                        "set http keyStore=tls/csp.p12 keyStorePassword=" + Certificates.PASSWORD)
                .forEach(command -> assertThat(shell.run("vms:" + command)).contains(" is up. "));
        PEOPLE.forEach(
                (name, role) -> shell.run("vms:person-add %s %s --password '%s'".formatted(name, role, PASSWORD)));
    }

    /** Signs in at the console, over TLS, and returns the HTTP status. */
    int signIn(Appliance appliance, String name) throws IOException, InterruptedException {
        return Http.postByTls(
                        certificate.trusting(certificate),
                        appliance.httpPort,
                        "/api/v1/sessions",
                        "{\"name\":\"%s\",\"password\":\"%s\"}".formatted(name, PASSWORD))
                .statusCode();
    }

    /** Gives the vessel of {@link Traffic} what NAF demands. */
    static void nameVessel(Appliance appliance) {
        appliance.shell().run("vms:terminal-edit 011000001 --set ircs=EA0001 --vessel UNO");
    }

    List<String> subjects() throws MessagingException {
        List<String> subjects = new ArrayList<>();
        for (MimeMessage message : mail.getReceivedMessages()) {
            subjects.add(message.getSubject());
        }
        return subjects;
    }

    @Override
    public void close() {
        mail.stop();
        recipient.close();
    }
}
