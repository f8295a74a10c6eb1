package io.atalaya.itests.archive;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.itests.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What {@code feature:list} offers, and a carrier that is both a feature and a KAR. */
class FeaturesIT {
    private static final String VERSION = System.getProperty("project.version");
    private static final String INTAKE = "atalaya-naf-intake/" + VERSION;

    private static Appliance appliance;

    @BeforeAll
    static void start() throws Exception {
        appliance = SharedAppliance.take();
        appliance.configure(
                "atalaya.intake", Map.of("port", Ports.free(), "senders", "FRA", "FRA.password", "bonjour"));
        appliance.start();
    }

    /** A simulated install fetches and resolves all that a real one would. */
    @Test
    void allThatIsListedInstallsWithNoNetwork() {
        List<String> offered = features("--show-hidden", "Uninstalled");
        assertThat(offered)
                .map(id -> id.replace("/" + VERSION, ""))
                .contains("atalaya-ais", "atalaya-iridium-mail", "atalaya-naf-intake", "atalaya-flux-intake");
        appliance.shell().run("feature:install --simulate " + String.join(" ", offered));
        assertThat(appliance.shell().refusal("feature:install scheduler")).contains("No matching features");
    }

    @Test
    void aCarrierRunsOnceForAsLongAsItsFeatureOrAnyOfItsKarsIsThere() throws IOException {
        String former = "atalaya-naf-intake/1.1.0";
        Path formerKar =
                Files.copy(Path.of("releases/1.1.0/naf-intake.kar"), appliance.home.resolve("deploy/former.kar"));
        Appliance.soon().until(() -> appliance.state("intake").equals("up"));
        List<String> bundle = intakeBundles();
        assertThat(bundle).singleElement().asString().contains("Active", VERSION);
        assertThat(features("", "Started")).contains(former);

        appliance.shell().run("feature:install " + INTAKE);
        Files.delete(formerKar);
        awaitNoKar();
        assertThat(intakeBundles()).isEqualTo(bundle);

        Files.delete(deployTodaysKar());
        awaitNoKar();
        assertThat(intakeBundles()).isEqualTo(bundle);
        assertThat(appliance.read("var/features")).isEqualTo("atalaya-naf-intake");

        Path kar = deployTodaysKar();
        appliance.shell().run("feature:uninstall " + INTAKE);
        assertThat(intakeBundles()).isEqualTo(bundle);
        assertThat(appliance.state("intake")).isEqualTo("up");
        assertThat(appliance.read("var/features")).isEmpty();

        Files.delete(kar);
        awaitNoKar();
        assertThat(intakeBundles()).isEmpty();
    }

    private static Path deployTodaysKar() throws IOException {
        Path kar = appliance.deploy("naf-intake");
        Appliance.soon().until(() -> features("", "Started").contains("atalaya-naf-intake-kar/" + VERSION));
        return kar;
    }

    private static void awaitNoKar() {
        Appliance.soon()
                .until(() -> appliance.shell().run("kar:list --no-format").isBlank());
    }

    /** Returns the features in a state, as {@code NAME/VERSION}. */
    private static List<String> features(String options, String state) {
        return appliance
                .shell()
                .run("feature:list --no-format " + options)
                .lines()
                .map(line -> line.split(" *\t *", -1))
                .filter(cells -> cells.length > 3 && cells[3].equals(state))
                .map(cells -> cells[0] + "/" + cells[1])
                .toList();
    }

    private static List<String> intakeBundles() {
        return appliance
                .shell()
                .run("bundle:list --no-format -s")
                .lines()
                .filter(line -> line.contains("io.atalaya.route.naf.intake"))
                .map(line -> line.replaceAll("\\s+", " "))
                .toList();
    }
}
