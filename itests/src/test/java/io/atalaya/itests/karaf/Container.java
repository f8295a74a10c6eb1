package io.atalaya.itests.karaf;

import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.editConfigurationFilePut;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.karafDistributionConfiguration;

import io.atalaya.itests.Ports;
import java.io.File;
import java.nio.file.Path;
import net.bytebuddy.ByteBuddy;
import org.assertj.core.api.Assertions;
import org.awaitility.Awaitility;
import org.hamcrest.text.MatchesPattern;
import org.ops4j.pax.exam.CoreOptions;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.karaf.options.KarafDistributionOption;

/** How Pax Exam starts the archive. It runs the JVM itself, so it must be told what {@code bin/karaf} knows. */
public final class Container {
    public static final String DIRECT_IP_PORT = "test.directIpPort";
    public static final String HTTP_PORT = "test.httpPort";

    private Container() {}

    /** The shipped features, and the simulator's classes with no fleet. */
    static Option[] options() {
        return options(
                editConfigurationFilePut("etc/atalaya.simulator.cfg", "vessels", "0"),
                KarafDistributionOption.editConfigurationFileExtend(
                        "etc/org.apache.karaf.features.cfg", "featuresBoot", "atalaya-simulator"));
    }

    public static Option[] options(Option... own) {
        String httpPort = Integer.toString(Ports.free());
        String karaf = System.getProperty("karaf.version");
        String directIpPort = Integer.toString(Ports.free());
        return new Option[] {
            karafDistributionConfiguration()
                    .frameworkUrl(Path.of(System.getProperty("archive"))
                            .normalize()
                            .toUri()
                            .toString())
                    .karafVersion(karaf)
                    .name("Atalaya")
                    .unpackDirectory(new File("target/exam"))
                    .useDeployFolder(false),
            KarafDistributionOption.keepRuntimeFolder(),
            KarafDistributionOption.configureConsole().ignoreLocalConsole().ignoreRemoteShell(),
            KarafDistributionOption.doNotModifyLogConfiguration(),
            CoreOptions.systemProperty(DIRECT_IP_PORT).value(directIpPort),
            editConfigurationFilePut("etc/atalaya.iridium-main.cfg", "port", directIpPort),
            editConfigurationFilePut("etc/atalaya.bus.cfg", "port", Integer.toString(Ports.free())),
            CoreOptions.systemProperty(HTTP_PORT).value(httpPort),
            editConfigurationFilePut("etc/atalaya.http.cfg", "port", httpPort),
            CoreOptions.composite(own),

            // Pax Exam's own bundles are test dependencies, so Maven has fetched them already.
            editConfigurationFilePut(
                    "etc/org.ops4j.pax.url.mvn.cfg",
                    "org.ops4j.pax.url.mvn.localRepository",
                    System.getProperty("local.repository")),
            bundleOf(Assertions.class),
            bundleOf(ByteBuddy.class),
            bundleOf(Awaitility.class),
            bundleOf(MatchesPattern.class),
            CoreOptions.systemTimeout(90_000),
            CoreOptions.vmOptions(
                    "--add-reads=java.xml=java.logging",
                    "--add-exports=java.base/org.apache.karaf.specs.locator=java.xml,ALL-UNNAMED",
                    "--patch-module=java.base=lib/endorsed/org.apache.karaf.specs.locator-" + karaf + ".jar",
                    "--patch-module=java.xml=lib/endorsed/org.apache.karaf.specs.java.xml-" + karaf + ".jar",
                    "--add-opens=java.base/java.security=ALL-UNNAMED",
                    "--add-opens=java.base/java.net=ALL-UNNAMED",
                    "--add-opens=java.base/java.lang=ALL-UNNAMED",
                    "--add-opens=java.base/java.util=ALL-UNNAMED",
                    "-Djava.rmi.server.hostname=127.0.0.1",
                    "-XX:TieredStopAtLevel=1",
                    "-classpath",
                    "lib/jdk9plus/*" + File.pathSeparator + "lib/boot/*")
        };
    }

    private static Option bundleOf(Class<?> type) {
        return CoreOptions.bundle(
                type.getProtectionDomain().getCodeSource().getLocation().toString());
    }
}
