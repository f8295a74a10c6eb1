package io.atalaya.itests;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.atalaya.api.TextFiles;
import io.atalaya.api.carrier.Codec;
import io.atalaya.api.config.StateFolder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.InstantSource;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules that {@code docs/architecture.md} states, held against every bundle's classes. */
class ArchitectureTest {
    private static final String[] CODECS = {"io.atalaya.codec..", "io.atalaya.elb.."};
    private static final List<String> CORE = List.of(
            "api",
            "core",
            "core-spi",
            "store",
            "queue",
            "authorization",
            "watch",
            "zones",
            "files",
            "settings",
            "forwarding",
            "evidence",
            "camel-runtime");
    private static final Pattern CARRIER = Pattern.compile("(?i)\"(iridium|inmarsat|naf|flux|directip)[\\w-]*\"");

    private static JavaClasses bundles;

    @BeforeAll
    static void importBundles() throws IOException {
        try (Stream<Path> plain = Files.list(Path.of("../bundles"));
                Stream<Path> routes = Files.list(Path.of("../camel-routes"))) {
            bundles = new ClassFileImporter()
                    .importPaths(Stream.concat(plain, routes)
                            .map(module -> module.resolve("target/classes/io/atalaya"))
                            .filter(Files::isDirectory)
                            .toList());
        }
    }

    @Test
    void aCodecUsesNoSocketFileDatabaseOrThread() {
        DescribedPredicate<JavaClass> pure = resideInAnyPackage(
                        "java.lang",
                        "java.lang.invoke",
                        "java.lang.runtime",
                        "java.util",
                        "java.util.function",
                        "java.util.regex",
                        "java.util.stream",
                        "java.time..",
                        "java.math",
                        "java.nio",
                        "java.nio.charset",
                        "io.atalaya.api..",
                        "org.bouncycastle.crypto..",
                        "org.jspecify..",
                        "org.osgi.service.component.annotations")
                .or(resideInAnyPackage(CODECS))
                .or(belongToAnyOf(ByteArrayOutputStream.class))
                .or(DescribedPredicate.describe(
                        "are primitive", type -> type.getBaseComponentType().isPrimitive()))
                .and(not(belongToAnyOf(
                        Clock.class,
                        InstantSource.class,
                        Thread.class,
                        Random.class,
                        StateFolder.class,
                        TextFiles.class)));
        classes()
                .that(resideInAnyPackage(CODECS))
                .should()
                .onlyDependOnClassesThat(pure)
                .check(bundles);
    }

    @Test
    void aCodecAsksNoClockAndKeepsNoState() {
        noClasses()
                .that(resideInAnyPackage(CODECS))
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "it reads the time or a random number",
                        call -> Set.of("now", "currentTimeMillis", "nanoTime", "random", "randomUUID")
                                .contains(call.getName())))
                .check(bundles);
        fields().that()
                .areDeclaredInClassesThat(resideInAnyPackage(CODECS))
                .and()
                .areStatic()
                .or()
                .areDeclaredInClassesThat()
                .implement(Codec.class)
                .should()
                .beFinal()
                .check(bundles);
    }

    @Test
    void theCoreUsesNoCarriersClass() {
        String[] carriers = {"io.atalaya.codec..", "io.atalaya.route..", "io.atalaya.simulator.."};
        noClasses()
                .that(not(resideInAnyPackage(carriers)))
                .should()
                .dependOnClassesThat(resideInAnyPackage(carriers))
                .check(bundles);
    }

    /** ArchUnit does not see string literals, by which a carrier is named at run time. */
    @Test
    void theCoreSpellsNoCarriersName() throws IOException {
        for (String bundle : CORE) {
            try (Stream<Path> files = Files.walk(Path.of("../bundles", bundle, "src/main/java"))) {
                assertThat(files.filter(Files::isRegularFile))
                        .isNotEmpty()
                        .allSatisfy(file -> assertThat(Files.readString(file))
                                .as(file.toString())
                                .doesNotContainPattern(CARRIER));
            }
        }
    }

    @Test
    void anInternalPackageIsUsedOnlyByItsOwnBundlesInternals() {
        Set<String> roots = bundles.stream()
                .map(JavaClass::getPackageName)
                .filter(name -> name.contains(".internal"))
                .map(name -> name.replaceFirst("\\.internal.*", ".internal.."))
                .collect(Collectors.toSet());
        assertThat(roots).contains("io.atalaya.store.internal..");
        roots.forEach(internal -> noClasses()
                .that()
                .resideOutsideOfPackage(internal)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(internal)
                .check(bundles));
    }

    @Test
    void noEntityLeavesTheStore() {
        classes()
                .that()
                .areAnnotatedWith("jakarta.persistence.Entity")
                .should()
                .resideInAPackage("io.atalaya.store.internal.table")
                .andShould()
                .bePackagePrivate()
                .check(bundles);
    }

    @Test
    void theApiNeedsOnlyTheJdk() {
        classes()
                .that()
                .resideInAPackage("io.atalaya.api..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "io.atalaya.api..", "java..", "javax..", "org.jspecify..", "org.osgi.annotation..", "")
                .check(bundles);
    }

    /** Each entry has a KAR's packages. */
    @ParameterizedTest
    @ValueSource(strings = {"route.naf.intake", "route.flux.intake flux", "route.iridium.mail", "route.ais"})
    void aKarNeedsOnlyThePublicApi(String packages) {
        String[] own =
                Stream.of(packages.split(" ", -1)).map("io.atalaya."::concat).toArray(String[]::new);
        noClasses()
                .that()
                .resideInAnyPackage(own)
                .should()
                .dependOnClassesThat(resideInAnyPackage("io.atalaya..")
                        .and(not(resideInAnyPackage(own)))
                        .and(not(resideInAnyPackage("io.atalaya.api..", "io.atalaya.camel.runtime"))))
                .check(bundles);
    }

    @Test
    void noCycleJoinsTwoBundlesOrTwoOfTheStoresPackages() {
        slices().matching("io.atalaya.(*)..").should().beFreeOfCycles().check(bundles);
        slices().matching("io.atalaya.store.internal.(*)")
                .should()
                .beFreeOfCycles()
                .check(bundles);
    }
}
