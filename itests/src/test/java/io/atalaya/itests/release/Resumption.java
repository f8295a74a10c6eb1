package io.atalaya.itests.release;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.itests.Ports;
import io.atalaya.itests.archive.Appliance;
import io.atalaya.itests.archive.Http;
import io.atalaya.itests.archive.OtherCentre;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Lets an upgraded appliance's jobs go, and checks that each takes up its work where {@link SampleHistory} left it. */
record Resumption(Appliance appliance, Release release, Neighbours neighbours, boolean restored) {
    private static final String CHAT = "atalaya.notify-chat";
    private static final int SWITCHED_OFF = 0x44;

    void check() throws IOException {
        String unsent = text(rows("vms:forwarded naf-neafc --state waiting").get(0), "body");
        Release.letGo(
                appliance,
                Release.settingsFiles(appliance).stream()
                        .filter(file -> !file.equals(CHAT))
                        .toList());
        Appliance.soon().until(() -> appliance.status("flux-eu").toString().matches(".*degraded.*1 parked.*"));
        appliance.shell().run("vms:dismiss flux-eu all --reason 'It has no CFR'");
        awaitUp(Stream.of("watch", "flux-eu", "vault", "store", "broker"));
        awaitUp(release.carriers().stream().map(Release::partOf));
        // It is not up, since an old command waits for an Iridium that is not there.
        Appliance.soon().until(() -> appliance.status("commands").toString().contains("Dispatching."));
        Appliance.soon().until(() -> neighbours.neafc.received.contains(unsent));
        assertThat(SampleHistory.postNaf(neighbours.intakePort, SampleHistory.NAF.formatted("0900")))
                .contains("//RS/ACK//");

        Instant switchedOff = switchOffInsideGalicia();
        recipientsRememberTheirNumbersAndWhoIsInside(switchedOff);
        // The rest came with 1.1.0.
        if (release.has(CHAT)) {
            theWaitingLetterGoesAndTheNotifierMissesNoAlert();
            theWaitingResponseGoesAndTheFinishedOneDoesNot();
            aRemovedRecipientGetsNoAnswerAndOnItsReturnWhatItHadSetAside();
            sealsSessionsAndAuditedSettingsHold();
        }
    }

    private Instant switchOffInsideGalicia() throws IOException {
        // A minute ahead, to be later than any fix that another check has sent.
        Instant time = Samples.fix(Instant.now().plusSeconds(60)).time();
        Fix fix = new Fix(time, new Place(42.24, -9.12), 0.0, 0, false);
        assertThat(appliance
                        .iridium()
                        .deliver(Samples.session(
                                Samples.IMEI, Instant.now(), Payloads.report(Samples.CIR, SWITCHED_OFF, fix, false))))
                .isTrue();
        return time;
    }

    private void recipientsRememberTheirNumbersAndWhoIsInside(Instant lastFix) {
        for (String recipient : List.of("naf-neafc", "flux-eu")) {
            Appliance.soon()
                    .until(() -> rows("vms:forwarded " + recipient + " --state sent").stream()
                            .anyMatch(message -> text(message, "time").equals(lastFix.toString())));
        }
        assertThat(rows("vms:forwarded naf-neafc --state sent"))
                .map(message -> text(message, "body").replaceFirst(".*//RN/(\\d+)//RD/(\\d{4}).*", "$1 of $2"))
                .as("record numbers")
                .doesNotHaveDuplicates();
        assertThat(rows("vms:forwarded flux-eu --terminal 011000001"))
                .map(message -> text(message, "type"))
                .containsOnlyOnce("entry");
    }

    private void theWaitingLetterGoesAndTheNotifierMissesNoAlert() throws IOException {
        JsonObject waiting = rows("vms:notices --state waiting").stream()
                .filter(notice -> text(notice, "notifier").equals("notify-chat"))
                .findFirst()
                .orElseThrow();
        assertThat(waiting.get("attempts").getAsInt()).isOne();
        // A notifier that had lost its place would pass over an alert that is acknowledged.
        JsonObject alert = Appliance.soon()
                .until(
                        () -> rows("vms:alerts --terminal 011000001").stream()
                                .filter(row -> text(row, "type").equals("switched-off"))
                                .toList(),
                        found -> !found.isEmpty())
                .get(0);
        appliance.shell().run("vms:alert-ack " + alert.get("id") + " Seen");

        Release.letGo(appliance, List.of(CHAT));

        // The hook has another port than when it was recorded, so the letter is written anew for that address.
        Predicate<JsonObject> sameNews = notice -> Stream.of("notifier", "alert", "kind")
                .allMatch(field -> notice.get(field).equals(waiting.get(field)));
        JsonObject sent = Appliance.soon()
                .until(
                        () -> rows("vms:notices --state sent").stream()
                                .filter(sameNews)
                                .toList(),
                        found -> found.size() == 1)
                .get(0);
        assertThat(sent.get("subject")).isEqualTo(waiting.get("subject"));
        assertThat(neighbours.chat.received)
                .filteredOn(letter -> letter.contains(text(sent, "message")))
                .map(letter -> new String(letter.getBytes(ISO_8859_1), UTF_8))
                .containsExactly(text(sent, "body"));
        List<JsonObject> notices = rows("vms:notices");
        assertThat(notices).anyMatch(notice -> notice.get("alert").equals(alert.get("id")));
        assertThat(notices)
                .filteredOn(notice -> text(notice, "kind").equals("audit-hash"))
                .map(notice -> text(notice, "queued").replaceFirst("T.*", ""))
                .as("days on which the trail's hash was sent")
                .isNotEmpty()
                .doesNotHaveDuplicates();
    }

    private void theWaitingResponseGoesAndTheFinishedOneDoesNot() {
        SampleHistory.postFlux(neighbours.bridgePort, SampleHistory.ANSWERED);
        Appliance.soon().until(() -> appliance.count("bridge-responses", "waiting") == 0);
        assertThat(neighbours.bridge.posted)
                .map(response -> response.value("ReferencedID"))
                .containsExactly(SampleHistory.UNANSWERED);
    }

    private void aRemovedRecipientGetsNoAnswerAndOnItsReturnWhatItHadSetAside() throws IOException {
        // Both recipients have sent XNE a message with this number.
        SampleHistory.postNaf(neighbours.intakePort, "//SR//AD/ESP//FR/XNE//TM/RET//RS/ACK//RN/2//ER//");
        assertThat(rows("vms:forwarded naf-neafc --state accepted"))
                .map(message -> text(message, "number"))
                .containsExactly("2");

        int port = Ports.free();
        try (OtherCentre former = new OtherCentre(port, null)) {
            SampleHistory.configureFormerRecipient(appliance, port);
            Appliance.soon()
                    .untilAsserted(() -> assertThat(former.received)
                            .anyMatch(message -> message.contains("//TI/" + SampleHistory.SET_ASIDE_HOUR + "00//")));
        }
    }

    private void sealsSessionsAndAuditedSettingsHold() {
        assertThat(appliance.shell().run("vms:seal; vms:audit --counts"))
                .containsPattern("[1-9]\\d* frames and [1-9]\\d* positions are as they were sealed");
        Http.Answer session = new Http(appliance.http().origin(), appliance.read("var/secrets/inspector.session"))
                .get("/api/v1/session");
        if (restored) {
            assertThat(session.status()).isEqualTo(401);
        } else {
            assertThat(session.text()).contains(Release.USER);
        }
        assertThat(rows("vms:audit"))
                .filteredOn(entry -> text(entry, "action").equals("settings")
                        && text(entry, "subject").equals("model-011"))
                .filteredOn(entry -> entry.getAsJsonObject("to").has("interval_step"))
                .as("times that a setting which never changed was audited")
                .hasSize(1);
    }

    private void awaitUp(Stream<String> parts) {
        parts.forEach(part -> Appliance.soon()
                .alias(part + " is up")
                .until(() -> appliance.state(part).equals("up")));
    }

    private List<JsonObject> rows(String listing) {
        return appliance.shell().rows(listing);
    }

    private static String text(JsonObject row, String field) {
        return row.get(field).getAsString();
    }
}
