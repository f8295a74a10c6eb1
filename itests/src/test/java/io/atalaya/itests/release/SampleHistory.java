package io.atalaya.itests.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.elb.Vector;
import io.atalaya.itests.Ports;
import io.atalaya.itests.archive.Appliance;
import io.atalaya.itests.archive.Http;
import io.atalaya.itests.archive.MockBridge;
import io.atalaya.itests.archive.OtherCentre;
import io.atalaya.itests.archive.Shell;
import io.atalaya.itests.archive.Traffic;
import io.atalaya.simulator.Elb;
import io.atalaya.simulator.Listener;
import io.atalaya.simulator.SerialSide;
import io.atalaya.simulator.inmarsat.Records;
import io.atalaya.simulator.inmarsat.Station;
import io.atalaya.simulator.iridium.IridiumGateway;
import io.atalaya.simulator.iridium.IridiumTerminal;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.simulator.sea.Harbour;
import io.atalaya.simulator.sea.Voyage;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fills an appliance with a row of every kind, as operators and terminals would. Every vessel, owner and key is made up. */
final class SampleHistory {
    static final String ENCRYPTING_IMEI = "300234010000030";
    static final Bytes KEY = Bytes.fromHex("0123456789abcdef23456789abcdef01");
    static final String NAF =
            "//SR//AD/ESP//FR/FRA//RN/1//TM/POS//RC/FA0001//IR/FRA000000001//FS/FRA//LT/+45.125//LG/-005.250//SP/085//CO/270//DA/20260301//TI/%s//ER//";

    static final String SIGN_IN = "{\"name\":\"%s\",\"password\":\"%s\"}".formatted(Release.USER, Release.PASSWORD);

    /** The ids of two FLUX documents. The bridge has taken the response to the first, and refused that to the second. */
    static final String ANSWERED = "0b6f1c52-7a3e-4d19-9c44-2e8a5d7f3b10";

    static final String UNANSWERED = "0b6f1c52-7a3e-4d19-9c44-2e8a5d7f3b11";

    /** The hour of the one fix that a recipient has set aside. */
    static final int SET_ASIDE_HOUR = 17;

    /** Every listing of what this leaves in the store. */
    static final List<String> LISTINGS = Stream.of(
                    Stream.of(
                                    "terminals",
                                    "vessels",
                                    "zones",
                                    "positions",
                                    "frames",
                                    "quarantine",
                                    "commands",
                                    "alerts",
                                    "forwarded naf-neafc",
                                    "forwarded flux-eu",
                                    "tokens",
                                    "bus-accounts",
                                    "sessions",
                                    "mutes",
                                    "notices",
                                    "ais",
                                    "audit")
                            .map(listing -> "vms:" + listing + " --json --limit 0"),
                    Stream.of(
                                    "terminal-show 011000001",
                                    "terminal-show 011000004",
                                    "terminal-show 021000002",
                                    "vessel-show ESP000000001")
                            .map(thing -> "vms:" + thing + " --json"),
                    Stream.of("vms:visits --zone Veda --from 2020-01-01 --to 2099-01-01 --json --limit 0"),
                    Stream.of(
                                    "terminals",
                                    "terminals/011000003",
                                    "terminals/011000001/track",
                                    "terminals/021000002/track?format=geojson",
                                    "vessels",
                                    "vessels/ESP000000001",
                                    "positions/latest",
                                    "positions/arrivals",
                                    "zones",
                                    "alerts",
                                    "alerts?open=true",
                                    "commands",
                                    "commands/1",
                                    "quarantine",
                                    "frames/1",
                                    "alerts/1",
                                    "mutes",
                                    "sightings",
                                    "trip?vessel=ESP000000001",
                                    "visits?zone=Veda&from=2020-01-01&to=2099-01-01")
                            .map(path -> "/api/v1/" + path))
            .flatMap(requests -> requests)
            .toList();

    /** MMSI 224000001 at 42.5 N 9.25 W. */
    private static final String AIS = "!AIVDM,1,1,,A,13EWp0GP0POEb2PHDIH:Vwwp0000,0*1A";

    private static final Bytes SECRET = Bytes.fromHex("7e57".repeat(64));
    private static final String REGISTER = """
            serial,carrier,imei,cir,cipher,imn,dnid,member,ocean,main,cfr,vessel,ircs,loa,owner,maker,installed,interval
            011000001,iridium,300234010000010,123456,,,,,,,ESP000000001,PEÑA UNO,EA0001,24.6,Armadora de Muestra,Muestra,03/02/2024,60
            021000002,inmarsat,,,,422412345,1,1,AOR-E,yes,ESP000000002,DOS,,,,,,
            011000003,iridium,300234010000030,3,cir,,,,,,ESP000000003,TRES,EA0003,,,,,
            011000004,iridium,300234010000040,,,,,,,,ESP000000004,CUATRO,,,,,,
            011000005,iridium,300234010000050,5,header,,,,,,,,,,,,,
            011000006,iridium,300234010000060,6,,,,,,,,,,,,,,
            011000007,iridium,300234010000070,7,,,,,,,,,,,,,,
            """;
    static final String ZONES = """
            {"type":"FeatureCollection","features":[
            {"properties":{"name":"Veda","kind":"closed","radius":9000},"geometry":{"type":"Point","coordinates":[-9.5,42.5]}},
            {"properties":{"name":"Vigo","kind":"port"},"geometry":{"type":"Point","coordinates":[-8.73,42.24]}},
            {"properties":{"name":"Cantábrico","interval":30},"geometry":{"type":"Polygon","coordinates":[[[-10,43],[-9,43],[-9,44],[-10,44],[-10,43]]]}},
            {"properties":{"name":"Galicia"},"geometry":{"type":"Polygon","coordinates":[[[-12,41],[-8,41],[-8,45],[-12,45],[-12,41]]]}}]}""";

    private final Appliance appliance;
    private final Shell shell;
    private final Instant day = Instant.now().truncatedTo(ChronoUnit.DAYS).minus(Duration.ofDays(2));
    private final IridiumTerminal terminal = new IridiumTerminal(
            Samples.IMEI, Samples.CIR, new Elb(new Voyage(Harbour.VIGO.lane(), 1, Instant.now()), Instant.now(), 0));
    private final int intakePort = Ports.free();
    private final int bridgePort = Ports.free();
    private final int aisPort = Ports.free();

    SampleHistory(Appliance appliance) {
        this.appliance = appliance;
        shell = appliance.shell();
    }

    /** Starts the appliance, which has every KAR, and leaves it running with nothing due for some minutes. */
    void write() throws Exception {
        int nafPort = Ports.free();
        int formerPort = Ports.free();
        SerialSide cable = new SerialSide(terminal, SECRET, Clock.systemUTC());
        try (IridiumGateway iridium = new IridiumGateway(Ports.loopback(appliance.directIpPort), 0, Clock.systemUTC());
                Station station = Traffic.station();
                Listener serial =
                        new Listener(0, socket -> cable.serve(socket.getInputStream(), socket.getOutputStream()));
                OtherCentre neafc = new OtherCentre(nafPort, null);
                OtherCentre former = new OtherCentre(formerPort, null);
                MockBridge bridge = new MockBridge()) {
            configure(iridium.mtPort(), station, serial.port(), nafPort);
            configureFormerRecipient(appliance, formerPort);
            configureCarriers(bridge);
            appliance.start();
            register();
            Appliance.soon()
                    .untilAsserted(() -> assertThat(appliance.parts())
                            .allSatisfy(part -> assertThat(part.get("state").getAsString())
                                    .as("%s", part)
                                    .isEqualTo("up")));
            reports(station);
            refusals();
            commands(iridium);
            replies(bridge);
            forwarding(neafc);
            removedRecipient(former);
            sighting();
        }
        await("the station is missed", () -> shell.run("vms:alerts").contains("link-down"));
        await(
                "the watch has finished",
                () -> shell.run("vms:alerts").contains("silent") && appliance.count("bus", "waiting") == 0);
        notices();
        session();
    }

    static void configureFormerRecipient(Appliance appliance, int port) throws IOException {
        appliance.configure("atalaya.naf-former", Map.of("recipient", "XNE", "url", "http://127.0.0.1:" + port));
    }

    private void configureCarriers(MockBridge bridge) throws IOException {
        appliance.configure("atalaya.bridge", Map.of("port", bridgePort, "url", bridge.url()));
        appliance.configure("atalaya.ais-coast", Map.of("device", "udp://127.0.0.1:" + aisPort, "keepDays", 36_500));
        appliance.configure("atalaya.sbdmail-files", Map.of("folder", "mail"));
        appliance.configure("atalaya.model-011", Map.of("interval_step", 5));
    }

    private void configure(int mtPort, Station station, int serialPort, int nafPort) throws IOException {
        for (String name : List.of("naf-neafc", "serial-bench", "inmarsat-test")) {
            Files.copy(
                    appliance.home.resolve("etc/atalaya." + name.replaceFirst("-.*", "-NAME.cfg.example")),
                    appliance.home.resolve("etc/atalaya." + name + ".cfg"));
        }
        Traffic.connect(appliance, station);
        appliance.configure("atalaya.iridium-main", Map.of("mtHost", "127.0.0.1", "mtPort", mtPort));
        appliance.configure("atalaya.serial-bench", Map.of("device", "tcp://127.0.0.1:" + serialPort));
        appliance.configure(
                "atalaya.naf-neafc",
                Map.of(
                        "recipient",
                        "XNE",
                        "url",
                        "http://127.0.0.1:" + nafPort,
                        "retrySeconds",
                        3600,
                        "longestRetrySeconds",
                        3600));
        appliance.configure("atalaya.flux-eu", Map.of("recipient", "XEU", "folder", "spool", "zones", "Galicia"));
        appliance.configure(
                "atalaya.intake",
                Map.of(
                        "port",
                        intakePort,
                        "senders",
                        "FRA",
                        "FRA.password",
                        Release.PASSWORD,
                        "FRA.flags",
                        "FRA, XNE"));
        appliance.configure("atalaya.bus", Map.of("mayCommand", true));
        appliance.configure("atalaya.commands", Map.of("retrySeconds", 3600, "longestRetrySeconds", 3600));
        appliance.configure(
                "atalaya.watch",
                Map.of("checkSeconds", 1, "backlogMinutes", 0, "setZoneInterval", true, "dailyCommands", 0));
        Files.writeString(
                appliance.home.resolve("etc/users.properties"),
                Release.USER + " = " + Release.PASSWORD + ",operator,ssh\n",
                StandardOpenOption.APPEND);
    }

    private void register() throws IOException {
        shell.run("vms:import " + appliance.file("register.csv", REGISTER));
        shell.run("vms:key-import "
                + appliance.file(
                        "keys.csv", "serial,key,secret\n011000003,%s,\n011000001,,%s\n".formatted(KEY, SECRET)));
        shell.run("vms:zone-import " + appliance.file("zones.json", ZONES));
        shell.run(
                "vms:terminal-suspend 011000006; vms:terminal-retire 011000007; vms:terminal-edit 011000004 --cfr ESP000000005");
        shell.run(
                "vms:terminal-edit 011000001 --set owner_email=owner@example.org; vms:terminal-edit 021000002 --set mmsi=224000001");
        shell.run("vms:token-create wall viewer; vms:token-create former operator; vms:token-revoke former");
        Files.writeString(
                appliance.home.resolve("var/secrets/planner.password"),
                shell.run("vms:bus-account-create planner --commands"));
        shell.as(Release.USER, Release.PASSWORD).run("vms:status");
    }

    private void reports(Station station) throws Exception {
        report(0, 0x40, new Place(42.24, -8.73), false);
        report(4, 0x45, new Place(42.5, -9.5), true);
        report(5, 0x42, new Place(42.5, -9.5), true);
        report(9, 0x0B, new Place(43.1, -9.5), false);
        report(10, 0x0B, null, false);
        report(14, 0x45, new Place(42.5, -9.5), true);
        station.file(1, 1).add(Records.report(1, 1, day, 1, 1, Records.position(0x44, Samples.fix(day))));
        await("the station is empty", () -> station.file(1, 1).isEmpty());
        shell.run("vms:position-add 011000003 --time " + day
                + " --lat 43.5 --lon -9.5 --speed 3 --course 90 --fishing yes");
        shell.run("vms:serial-dump bench 011000001 --from %s --to %s"
                .formatted(day.minus(Duration.ofHours(5)), day.minus(Duration.ofHours(4))));
        assertThat(postNaf(intakePort, NAF.formatted("0800"))).contains("//RS/ACK//");
    }

    private void replies(MockBridge bridge) {
        postFlux(bridgePort, ANSWERED);
        await("a response", () -> appliance.count("bridge-responses", "sent") == 1);
        // After a refusal it waits for an hour.
        bridge.faults.add("Client");
        postFlux(bridgePort, UNANSWERED);
        await("a refused response", () -> appliance.state("bridge-responses").equals("degraded"));
    }

    private void sighting() throws IOException {
        byte[] line = (AIS + "\r\n").getBytes(UTF_8);
        try (DatagramSocket radio = new DatagramSocket()) {
            await("a sighting", () -> {
                radio.send(new DatagramPacket(line, line.length, Ports.loopback(aisPort)));
                return appliance.count("ais-coast", "kept") > 0;
            });
        }
        await("its alert", () -> shell.run("vms:alerts").contains("ais-only"));
    }

    private void refusals() throws IOException {
        for (Bytes message : List.of(
                Samples.report("300234010000990", 99, day),
                Samples.report("300234010000080", 8, day),
                Samples.report(Samples.IMEI, 999, day),
                Samples.report("300234010000050", 5, day),
                Samples.report("300234010000060", 6, day),
                Samples.session(Samples.IMEI, day, Bytes.fromHex("0001e24000")))) {
            assertThat(appliance.iridium().deliver(message)).isTrue();
        }
        shell.run("vms:terminal-add 011000008 iridium --imei 300234010000080 --cir 8");
        await("a frame is released", () -> appliance.count("quarantine", "released") == 1);
    }

    private void commands(IridiumGateway iridium) {
        iridium.provision(terminal);
        iridium.provision(new IridiumTerminal(
                "300234010000040", 0, new Elb(new Voyage(Harbour.VIGO.lane(), 4, Instant.now()), Instant.now(), 0)));
        shell.run("vms:send 011000001 HOLA --wait");
        shell.run("vms:dump 011000001 --wait --from %s --to %s"
                .formatted(day.minus(Duration.ofHours(3)), day.minus(Duration.ofHours(2))));
        shell.run("vms:terminal-edit 011000004 --csp-ip 127.0.0.1; vms:cir-load 011000004 4 --wait");
        iridium.refuseNext(-2);
        shell.refusal("vms:start 011000004 --wait");
        shell.refusal("vms:poll 021000002 --wait --deadline 2s");
        iridium.refuseNext(-5);
        shell.run("vms:cir-delete 011000004 --deadline 30d");
        await("it is to be tried again", () -> shell.run("vms:commands --open").contains("Trying again"));
        shell.run("vms:cancel "
                + JsonParser.parseString(shell.run("vms:stop 011000004 --json"))
                        .getAsJsonObject()
                        .get("id"));
    }

    private void forwarding(OtherCentre neafc) throws IOException {
        neafc.answer = message -> "422 ";
        report(15, 0x0B, new Place(42.5, -9.5), true);
        await("a refusal", () -> shell.run("vms:forwarded naf-neafc").contains("HTTP 422"));
        neafc.answer = message -> "200 ";
        shell.run("vms:resend naf-neafc --parked");
        await("the resend", () -> appliance.count("naf-neafc", "waiting") == 0);
        neafc.answer = message -> "503 ";
        report(16, 0x0B, new Place(42.5, -9.5), true);
        await("a retry", () -> appliance.state("naf-neafc").equals("down"));
    }

    /** Leaves a recipient whose file is gone, with a position that it had set aside. */
    private void removedRecipient(OtherCentre former) throws Exception {
        await("it has caught up", () -> former.received.stream().anyMatch(message -> message.contains("//TI/1600//")));
        appliance.alter("""
                create trigger jam before insert on forward when new.recipient = 'naf-former'
                begin select raise(abort, 'Jammed'); end""");
        report(SET_ASIDE_HOUR, 0x0B, new Place(42.5, -9.5), true);
        await("a position is set aside", () -> appliance.count("naf-former", "set-aside") == 1);
        Files.delete(appliance.home.resolve("etc/atalaya.naf-former.cfg"));
        await("it is gone", () -> appliance.state("naf-former").equals("absent"));
        appliance.alter("drop trigger jam");
    }

    /** Mail goes out, alone and as a digest, but for a muted vessel and an owner with no address. A URL fails. */
    private void notices() throws IOException {
        shell.run("vms:mute ESP000000001 --type no-fix --until 2099-01-01 --reason 'GPS in repair'");
        shell.run("vms:mute DOS --until 2099-01-01 --reason 'Laid up in Vigo'");
        int mailPort = Ports.free();
        int chatPort = Ports.free();
        GreenMail server = new GreenMail(new ServerSetup(mailPort, "127.0.0.1", "smtp"));
        server.start();
        try (OtherCentre chat = new OtherCentre(chatPort, null)) {
            chat.answer = message -> "503 ";
            appliance.configure(
                    "atalaya.mail",
                    Map.of("host", "127.0.0.1", "port", mailPort, "security", "none", "from", "csp@example.org"));
            await(
                    "the mail server is set",
                    () -> appliance.status("mail").toString().contains("Mail goes to"));
            appliance.configure(
                    "atalaya.notify-duty",
                    Map.of(
                            "to",
                            "duty@example.org, owner",
                            "types",
                            "late-delivery, tamper, silent",
                            "digestFrom",
                            3,
                            "dailyHash",
                            true));
            appliance.configure(
                    "atalaya.notify-chat",
                    Map.of(
                            "url",
                            "http://127.0.0.1:" + chatPort,
                            "types",
                            "tamper, switched-off",
                            "language",
                            "en",
                            "retrySeconds",
                            3600,
                            "longestRetrySeconds",
                            3600));
            await(
                    "the mail has gone",
                    () -> server.getReceivedMessages().length > 1 && appliance.count("notify-duty", "waiting") == 0);
            await(
                    "the URL has failed",
                    () -> appliance.status("notify-chat").toString().contains("503"));
        } finally {
            server.stop();
        }
    }

    private void session() throws Exception {
        Files.writeString(
                appliance.home.resolve("var/secrets/inspector.session"),
                appliance
                        .http()
                        .post("/api/v1/sessions", SIGN_IN)
                        .json()
                        .get("token")
                        .getAsString());
        // No setting makes one last more than a week, and the record must list the same for years.
        appliance.alter("update session set expires = "
                + Instant.parse("2099-01-01T00:00:00Z").toEpochMilli());
    }

    /** Has the bridge deliver a French document with this id. */
    static void postFlux(int port, String id) {
        String document = Vector.file("flux-position.xml")
                .replace("ESP", "FRA")
                .replace("EA0000", "FA0002")
                .replace(ANSWERED, id);
        assertThat(MockBridge.deliver(port, "FRA", "FRA00120260301000001", document)
                        .text())
                .contains(">OK<");
    }

    /** Sends the intake a message, and returns its answer. */
    static String postNaf(int port, String message) {
        return new Http("http://127.0.0.1:" + port, "")
                .post(
                        "/",
                        message,
                        "Authorization",
                        "Basic " + Base64.getEncoder().encodeToString(("FRA:" + Release.PASSWORD).getBytes(UTF_8)))
                .text();
    }

    private void report(int hour, int code, @Nullable Place place, boolean fishing) throws IOException {
        Fix fix = new Fix(day.plus(Duration.ofHours(hour)), place, 3.0, 270, fishing);
        assertThat(appliance
                        .iridium()
                        .deliver(Samples.session(
                                Samples.IMEI, fix.time(), Payloads.report(Samples.CIR, code, fix, false))))
                .isTrue();
    }

    private static void await(String what, Callable<Boolean> condition) {
        Appliance.soon().alias(what).until(condition);
    }
}
