package io.atalaya.itests.archive;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.itests.Ports;
import io.atalaya.simulator.inmarsat.Station;
import io.atalaya.simulator.iridium.DirectIpClient;
import io.atalaya.simulator.iridium.Samples;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** An empty gateway is set up from the shell alone, restarted, and taken back to what it was. */
class SetUpIT {
    @Test
    void eachChangeAndTheLastGoodSettingsOutliveARestartAndCanBeUndone() throws Exception {
        Appliance appliance = SharedAppliance.take().start();
        Shell shell = appliance.shell();
        Map<String, String> empty = files(appliance);
        try (Station station = Traffic.station();
                Centre centre = new Centre(station)) {
            centre.setUp(appliance);
            Centre.PARTS.forEach(part -> shell.run("vms:part-test " + part));
            assertThat(centre.subjects()).hasSize(2);
            assertThat(centre.recipient.received).allMatch(String::isEmpty);

            appliance.stop();
            appliance.configure("atalaya.iridium-spare", Map.of("alowedPeers", "192.0.2.1"));
            appliance.start();

            Traffic.register(appliance);
            Centre.nameVessel(appliance);
            centre.recipient.answer = message -> "503 ";
            Appliance.soon().until(() -> appliance.state("iridium-spare").equals("degraded"));
            assertThat(appliance.status("iridium-spare").toString())
                    .contains("alowedPeers", "The last good settings stay in force.");
            assertThat(new DirectIpClient(Ports.loopback(centre.sparePort))
                            .deliver(Samples.report(Samples.IMEI, Samples.CIR, Instant.now())))
                    .isTrue();
            for (String person : Centre.PEOPLE.keySet()) {
                assertThat(centre.signIn(appliance, person)).isEqualTo(201);
            }
            Appliance.soon().until(() -> appliance.count("naf-neafc", "waiting") == 1);
            assertThat(shell.refusal("vms:part-remove naf-neafc")).contains("Its queue has 1 waiting.", "--yes");
            assertThat(shell.run("vms:settings-undo iridium-spare")).contains("iridium-spare is up.");

            Centre.PARTS.forEach(part -> shell.run("vms:settings-undo --yes " + part));
            Centre.PEOPLE.keySet().forEach(person -> shell.run("vms:person-remove --yes " + person));
            Appliance.soon()
                    .untilAsserted(() -> assertThat(shell.run("vms:subscriptions"))
                            .contains("atalaya-watch")
                            .doesNotContain("neafc"));
        }
        assertThat(files(appliance)).isEqualTo(empty);
        Appliance.soon()
                .untilAsserted(() -> assertThat(appliance.parts())
                        .allMatch(part -> part.get("state").getAsString().equals("up")));
    }

    private static Map<String, String> files(Appliance appliance) {
        return Stream.of(appliance.home.resolve("etc").toFile().list())
                .filter(name -> name.matches("atalaya\\..*\\.cfg|users\\.properties"))
                .collect(toMap(name -> name, name -> appliance.read("etc/" + name)));
    }
}
