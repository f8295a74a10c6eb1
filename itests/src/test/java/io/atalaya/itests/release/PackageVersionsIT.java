package io.atalaya.itests.release;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Instructions;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import aQute.bnd.service.diff.Delta;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A bundle built against a release imports each package from that version up to the next major one. */
class PackageVersionsIT {
    static final List<String> BUNDLES = List.of(
            "io.atalaya.api",
            "io.atalaya.camel.runtime",
            "io.atalaya.store",
            "io.atalaya.queue",
            "io.atalaya.shell.spi",
            "io.atalaya.http.spi");

    @ParameterizedTest
    @MethodSource("io.atalaya.itests.release.Release#all")
    void eachPackageKeepsItsMajorVersionAndRaisesItsMinorWhenItGrows(Release release) throws Exception {
        // Releases before 1.2 promised only the first two.
        for (String bundle : release.toString().matches("1\\.[01]\\..*") ? BUNDLES.subList(0, 2) : BUNDLES) {
            Path built = Release.children(
                            Release.children(Path.of("../karaf-assembly/target/assembly/system/io/atalaya", bundle))
                                    .stream()
                                    .filter(Files::isDirectory)
                                    .findFirst()
                                    .orElseThrow())
                    .get(0);
            try (Processor reporter = new Processor();
                    Jar newer = new Jar(built.toFile());
                    Jar older = new Jar(release.api(bundle).toFile())) {
                // The record keeps no embedded library, and what a class inherits from one would look new.
                newer.removePrefix("lib/");
                assertThat(new Baseline(reporter, new DiffPluginImpl())
                                .baseline(newer, older, new Instructions("io.atalaya.*")))
                        .filteredOn(exported -> exported.packageDiff.getDelta() != Delta.ADDED)
                        .isNotEmpty()
                        .allSatisfy(exported -> {
                            assertThat(exported.packageDiff.getDelta())
                                    .as("the change to %s", exported.packageName)
                                    .isNotIn(Delta.MAJOR, Delta.REMOVED);
                            assertThat(exported.newerVersion.getMajor())
                                    .as("the major version of %s", exported.packageName)
                                    .isEqualTo(exported.olderVersion.getMajor());
                            assertThat(exported.mismatch)
                                    .as("%s needs @Version(\"%s\")", exported.packageName, exported.suggestedVersion)
                                    .isFalse();
                        });
            }
        }
    }
}
