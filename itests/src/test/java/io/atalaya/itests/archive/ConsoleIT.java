package io.atalaya.itests.archive;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.itests.Load;
import io.atalaya.itests.Ports;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** One watch at the console, in order: the last steps crowd the chart and then stop the gateway. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ConsoleIT {
    private static final String HOSTILE = "<img src=x onerror=alert(1)> Peñón";

    private static Appliance appliance;
    private static Browser browser;
    private static Http http;

    @BeforeAll
    static void start() throws Exception {
        Assumptions.assumeTrue(Browser.isInstalled(), "needs chromium and chromedriver");
        appliance = SharedAppliance.take();
        int mtPort = Ports.free();
        int lesPort = Ports.free();
        appliance.configure("atalaya.iridium-main", Map.of("mtHost", "127.0.0.1", "mtPort", mtPort));
        appliance.configure(
                "atalaya.inmarsat-demo",
                Map.of(
                        "host",
                        "127.0.0.1",
                        "port",
                        lesPort,
                        "username",
                        "demo",
                        "password",
                        "demo",
                        "dnids",
                        "9900",
                        "oceans",
                        "AOR-E",
                        "pollSeconds",
                        2));
        appliance.configure(
                "atalaya.simulator",
                Map.of(
                        "directIpPort",
                        appliance.directIpPort,
                        "mtPort",
                        mtPort,
                        "lesPort",
                        lesPort,
                        "serialPort",
                        Ports.free()));
        http = appliance.start().http();
        browser = new Browser();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
        if (appliance != null) {
            appliance.close();
        }
    }

    @Test
    @Order(1)
    void signsInAndSaysThatTheRegisterIsEmpty() throws IOException {
        browser.driver.get(http.origin());
        browser.find("input").sendKeys("wrong", Keys.ENTER);
        browser.awaitText(".error", "unknown or revoked");
        browser.photograph("sign-in");
        browser.find("input").clear();
        browser.find("input").sendKeys(appliance.shell().run("vms:token-create duty operator"), Keys.ENTER);

        browser.awaitText("#count", "No terminals are registered");
        assertThat(http.get("/").header("Content-Security-Policy"))
                .startsWith("default-src 'none'; script-src 'self'; style-src 'self'");
    }

    @Test
    @Order(2)
    void findsAVesselByKeyboardPollsItAndSeesTheAnswer() throws IOException {
        appliance.shell().run("feature:install atalaya-simulator");
        browser.awaitText("#count", "Vessels: 20");
        Appliance.soon()
                .until(() -> http.get("/api/v1/positions/latest").items().stream()
                                .filter(position -> Instant.parse(
                                                position.get("time").getAsString())
                                        .isAfter(Instant.now().minusSeconds(7200)))
                                .count()
                        >= 18);
        browser.driver.navigate().refresh();
        browser.awaitText("#count", "Vessels: 20");
        browser.find("canvas.leaflet-tile-loaded");
        browser.photograph("fleet");
        browser.find("input[type=search]")
                .sendKeys(http.get("/api/v1/terminals/991000001").field("imei"));
        browser.awaitText("#count", "Vessels: 1");
        browser.find("input[type=search]").sendKeys(Keys.ENTER);
        browser.find("#track-size");

        browser.press("Poll");

        browser.awaitText("#commands", "Done", "http:duty");
        String answer = http.get("/api/v1/terminals/991000001")
                .json()
                .getAsJsonObject("position")
                .get("time")
                .getAsString();
        assertThat(Instant.parse(answer)).isAfter(Instant.now().minusSeconds(180));
        browser.awaitText("#last-fix", answer.substring(0, 16).replace('T', ' '));
        browser.press("Dump");
        browser.driver.switchTo().alert().accept();
        browser.awaitText("#commands", "Done\nMemory dump");
        browser.photograph("vessel");
    }

    @Test
    @Order(3)
    void acknowledgesAnAlertOfAVesselWhoseNameStaysText() throws IOException {
        http.post(
                "/api/v1/imports",
                "serial,carrier,imei,cir,cfr,vessel\n011000001,iridium,300234010000010,123456,ESP000099999," + HOSTILE);
        Instant now = Instant.now();
        appliance
                .iridium()
                .deliver(Samples.session(
                        Samples.IMEI,
                        now,
                        Payloads.report(Samples.CIR, 0x0B, Samples.fix(now.plusSeconds(1800)), false)));
        browser.press("Alerts");
        browser.awaitText("table", HOSTILE, "Clock ahead");
        String id = http.get("/api/v1/alerts?terminal=011000001")
                .items()
                .get(0)
                .get("id")
                .getAsString();

        browser.find("[data-key=note-" + id + "]").sendKeys("Called the skipper", Keys.ENTER);

        browser.awaitText("table", "http:duty: Called the skipper");
        assertThat(browser.driver.findElements(By.tagName("img"))).isEmpty();
        browser.photograph("alerts");

        appliance
                .iridium()
                .deliver(Samples.session(
                        Samples.IMEI, now, Payloads.report(Samples.CIR, 0x42, Samples.fix(now), false)));
        browser.awaitText("table", "Tampering");
        appliance.shell().run("vms:terminal-edit 011000001 --cfr ESP000099998 --vessel OTRO");
        browser.driver.navigate().refresh();
        browser.awaitText("table", "Tampering", HOSTILE);
        assertThat(browser.find("table").getText()).doesNotContain("OTRO");
        browser.driver.findElement(By.partialLinkText("Peñón")).click();
        browser.awaitText(".side", HOSTILE, "ESP000099999", "Antenna disconnected");
    }

    @Test
    @Order(4)
    void showsLinksAndADecodedFrameInSpanish() throws IOException {
        appliance.iridium().deliver(Samples.report(Samples.IMEI, 777, Instant.now()));
        browser.press("Español");
        browser.press("Enlaces");
        browser.awaitText("table", "Activo", "iridium-main");
        browser.photograph("links");
        browser.press("Cuarentena");
        browser.find("td button").click();

        browser.awaitText(".detail", "CIR incorrecto", Samples.IMEI, "777");
        browser.photograph("quarantine");
        browser.press("English");
        assertThat(browser.driver.manage().logs().get("browser").getAll())
                .map(Object::toString)
                .allMatch(line -> line.contains("401"));
    }

    @Test
    @Order(5)
    @EnabledIfSystemProperty(named = "crowd", matches = "true", disabledReason = "A benchmark")
    void theChartStaysResponsiveWithTenThousandVessels() throws IOException {
        appliance.shell().run("bundle:stop io.atalaya.simulator");
        int vessels = 10_000;
        assertThat(http.post(
                                "/api/v1/imports",
                                IntStream.range(0, vessels)
                                        .mapToObj(i -> "05%07d,iridium,3002340500%05d,%d,ESP5%08d,BUQUE %d"
                                                .formatted(i, i, 500_000 + i, i, i))
                                        .collect(joining("\n", "serial,carrier,imei,cir,cfr,vessel\n", "")))
                        .status())
                .isEqualTo(200);
        Instant now = Instant.now().truncatedTo(ChronoUnit.MINUTES);
        Load.run(16, vessels, i -> {
            Fix fix = new Fix(
                    now, new Place(36 + i % 100 * 0.1, -20 + Math.floorDiv(i, 100) * 0.1), 8.0, i % 360, i % 3 == 0);
            assertThat(appliance
                            .iridium()
                            .deliver(Samples.session(
                                    "3002340500%05d".formatted(i),
                                    now,
                                    Payloads.report(500_000 + i, 0x0B, fix, false))))
                    .isTrue();
        });
        Appliance.soon().until(() -> appliance.count("bus", "waiting") == 0);
        browser.press("Fleet");
        browser.driver.navigate().refresh();
        browser.awaitText("#count", "Vessels: 10021");

        // Each keystroke filters the whole fleet, frames the chart and redraws every vessel.
        Object millis = browser.driver.executeAsyncScript("""
                const search = document.querySelector('input[type=search]');
                const times = [];
                for (let round = 0; round < 21; round++) {
                  const start = performance.now();
                  search.value = 'buque'.slice(0, 3 + round % 3);
                  search.dispatchEvent(new Event('input'));
                  await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
                  times.push(performance.now() - start);
                }
                arguments[0](times.sort((a, b) => a - b)[10]);""");

        System.out.println("Keystroke to paint with 10,000 vessels, median in ms: " + millis);
        assertThat(((Number) millis).doubleValue()).isLessThan(400);
        browser.photograph("crowd");
    }

    @Test
    @Order(6)
    void saysSoWhenCutOff() throws IOException {
        appliance.shell().run("bundle:stop io.atalaya.route.http.api");
        browser.awaitText(".banner", "The gateway does not answer", "dates from");
        browser.photograph("cut-off");
        appliance.shell().run("feature:uninstall atalaya-simulator");
    }
}
