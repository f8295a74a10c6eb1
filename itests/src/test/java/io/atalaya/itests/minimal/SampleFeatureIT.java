package io.atalaya.itests.minimal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.ops4j.pax.exam.CoreOptions.systemProperty;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.editConfigurationFilePut;

import io.atalaya.api.Bytes;
import io.atalaya.api.access.Role;
import io.atalaya.api.access.Tokens;
import io.atalaya.api.register.Register;
import io.atalaya.itests.karaf.Container;
import io.atalaya.simulator.iridium.Samples;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PrivilegedExceptionAction;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.inject.Inject;
import javax.security.auth.Subject;
import org.apache.karaf.jaas.boot.principal.RolePrincipal;
import org.apache.karaf.jaas.boot.principal.UserPrincipal;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.awaitility.core.ConditionFactory;
import org.jspecify.annotations.Nullable;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.util.Filter;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** The core needs no feature, and a feature needs no change to any other bundle. */
@RunWith(PaxExam.class)
public class SampleFeatureIT {
    private static final String SAMPLE = "io.atalaya.sample.feature";
    private static final String IMEI = "300234010000010";
    private static final String CFR = "ESP000000001";

    @Inject
    BundleContext context;

    @Inject
    SessionFactory shell;

    @Inject
    @Filter(timeout = 90_000)
    Register register;

    @Inject
    @Filter(timeout = 90_000)
    Tokens tokens;

    @Inject
    @Filter(timeout = 90_000)
    ConnectionFactory broker;

    @Configuration
    public static Option[] container() {
        return Container.options(
                editConfigurationFilePut(
                        "etc/org.apache.karaf.features.cfg",
                        "featuresBoot",
                        "bundle,config,feature,jaas,kar,log,shell,system,atalaya-core,atalaya-bus,atalaya-iridium"),
                // The simulator is no part of this container, so its report is made outside.
                systemProperty("test.report")
                        .value(Samples.report(IMEI, 1, Instant.now()).hex()),
                systemProperty("test.kar")
                        .value(Path.of("../bundles/sample-feature/target/atalaya-sample-"
                                        + System.getProperty("project.version") + "-feature.kar")
                                .toAbsolutePath()
                                .normalize()
                                .toUri()
                                .toString()));
    }

    @Test
    public void theCoreTakesAReportToTheBusAndThenGainsAFeatureFromAKar() throws Exception {
        assertThat(installed().keySet())
                .contains("io.atalaya.core")
                .noneMatch(name ->
                        name.matches(".*(watch|zones|forward|notify|evidence|inmarsat|serial).*|.*(shell|http.api)"));
        aReportReachesTheBus();

        run("admin", "feature:install atalaya-shell atalaya-http");
        Map<String, Long> before = installed();
        run("admin", "kar:install " + System.getProperty("test.kar"));
        assertThat(installed()).hasSize(before.size() + 1).containsAllEntriesOf(before);

        String operator = tokens.create("duty", Role.OPERATOR);
        itsRouteWritesToItsTable(operator);
        itsCommandsKeepTheirRoles();
        itsRefusalHasItsSpanish(operator);
        whileItIsStoppedBothSaySo(operator);
        onceItIsGoneOnlyItsTableStays(operator);
    }

    private void aReportReachesTheBus() throws IOException {
        soon().until(() ->
                register.add(Map.of("serial", "011000001", "carrier", "iridium", "imei", IMEI, "cir", "1", "cfr", CFR))
                        != null);
        try (JMSContext bus = broker.createContext();
                JMSConsumer positions = bus.createConsumer(bus.createTopic("vms.positions"));
                Socket iridium = soon().until(
                                () -> new Socket(
                                        InetAddress.getLoopbackAddress(), Integer.getInteger(Container.DIRECT_IP_PORT)),
                                Socket::isConnected)) {
            iridium.getOutputStream()
                    .write(Bytes.fromHex(System.getProperty("test.report")).toArray());

            assertThat(positions.receiveBody(String.class, 60_000)).contains("\"terminal\":\"011000001\"", CFR);
        }
    }

    private void itsRouteWritesToItsTable(String token) throws Exception {
        soon().untilAsserted(
                        () -> assertThat(http(token, "/api/v1/remarks", null)).startsWith("200 {\"items\":[]"));

        assertThat(http(token, "/api/v1/remarks", remark("Sin luces"))).startsWith("201 ");

        assertThat(http(token, "/api/v1/remarks?limit=1", null)).contains("Sin luces");
        assertThat(http(tokens.create("wall", Role.VIEWER), "/api/v1/remarks", remark("Mine")))
                .startsWith("403 ");
        assertThat(http(token, "/api/v1/openapi.yaml", null))
                .contains("/api/v1/remarks:", "/api/v1/terminals:")
                .doesNotContain("/api/v1/alerts");
        assertThat(run("admin", "vms:audit --limit 5")).containsPattern("http:duty +remark +" + CFR);
    }

    private void itsCommandsKeepTheirRoles() throws Exception {
        soon().untilAsserted(() -> assertThat(run("viewer", "vms:remarks")).containsPattern(CFR + " +Sin luces"));

        assertThatThrownBy(() -> run("operator", "vms:remarks-clear --yes"))
                .hasStackTraceContaining("Command not found");
        assertThat(run("admin", "vms:remarks-clear --help")).contains("Removes every remark.");
        assertThatThrownBy(() -> run("viewer", "vms:poll 011000001"))
                .hasStackTraceContaining("vms:poll needs the role operator.");

        run("admin", "config:property-set -p org.apache.karaf.command.acl.vms remarks-clear operator");
        soon().untilAsserted(() ->
                assertThat(run("operator", "vms:remarks-clear --help")).contains("Removes every remark."));
        assertThat(run("viewer", "vms:remarks")).contains("Sin luces");
    }

    private void itsRefusalHasItsSpanish(String token) throws Exception {
        assertThat(http(token, "/api/v1/remarks", remark("a".repeat(201))))
                .startsWith("422 ")
                .contains("A remark has at most 200 characters.", "\"detailKey\":\"remark.too-long\"");
        assertThat(http(token, "/sentences/es.json", null))
                .contains("Una observación tiene como mucho {most} caracteres.");
    }

    private void whileItIsStoppedBothSaySo(String token) throws Exception {
        run("admin", "bundle:stop " + SAMPLE);

        assertThat(http(token, "/api/v1/remarks", null)).startsWith("503 ").contains(SAMPLE);
        assertThatThrownBy(() -> run("viewer", "vms:remarks"))
                .hasStackTraceContaining("The bundle " + SAMPLE + " is not running");
        assertThat(http(token, "/sentences/es.json", null)).contains("remark.too-long");
    }

    private void onceItIsGoneOnlyItsTableStays(String token) throws Exception {
        run("admin", "feature:uninstall atalaya-sample");

        assertThat(http(token, "/api/v1/remarks", null)).startsWith("404 ");
        soon().untilAsserted(() -> assertThatThrownBy(() -> run("admin", "vms:remarks --help"))
                .hasStackTraceContaining("Command not found"));

        Path settings = Files.writeString(
                Path.of("next.cfg"), "url = jdbc:sqlite:" + Path.of("next.db").toAbsolutePath());
        assertThat(run("admin", "vms:store-move " + settings.toAbsolutePath())).containsPattern("remark\\W+1");
        run("admin", "feature:install atalaya-sample");
        soon().untilAsserted(
                        () -> assertThat(http(token, "/api/v1/remarks", null)).contains("Sin luces"));
    }

    /** Returns when each of our bundles was last changed, by its name. */
    private Map<String, Long> installed() {
        return Stream.of(context.getBundles())
                .filter(bundle -> String.valueOf(bundle.getSymbolicName()).startsWith("io.atalaya"))
                .collect(toMap(Bundle::getSymbolicName, Bundle::getLastModified));
    }

    private String run(String role, String command) throws Exception {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(output, true, UTF_8);
        Subject user =
                new Subject(true, Set.of(new UserPrincipal("tester"), new RolePrincipal(role)), Set.of(), Set.of());
        // Karaf remembers by thread what a user may see.
        FutureTask<Object> task = new FutureTask<>(() -> Subject.doAs(user, (PrivilegedExceptionAction<Object>) () -> {
            try (Session session = shell.create(InputStream.nullInputStream(), out, out)) {
                return session.execute(command);
            }
        }));
        new Thread(task).start();
        task.get(2, TimeUnit.MINUTES);
        return output.toString(UTF_8);
    }

    /** Posts the body if there is one. Returns the status and the answer. */
    private static String http(String token, String path, @Nullable String body) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create("http://127.0.0.1:" + Integer.getInteger(Container.HTTP_PORT) + path))
                .header("Authorization", "Bearer " + token);
        HttpResponse<String> answer = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .build()
                .send(
                        (body == null ? request : request.POST(HttpRequest.BodyPublishers.ofString(body))).build(),
                        HttpResponse.BodyHandlers.ofString());
        return answer.statusCode() + " " + answer.body();
    }

    private static String remark(String words) {
        return "{\"vessel\":\"%s\",\"words\":\"%s\"}".formatted(CFR, words);
    }

    private static ConditionFactory soon() {
        return await().atMost(Duration.ofSeconds(60)).ignoreExceptions();
    }
}
