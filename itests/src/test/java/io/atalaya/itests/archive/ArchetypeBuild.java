package io.atalaya.itests.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Makes and builds a carrier as the manual says, from the archive at {@code home} alone, in a Maven repository of its own. */
record ArchetypeBuild(Path home, Path folder) {
    private static final String VERSION = System.getProperty("project.version");

    Path kar(String carrier) throws IOException, InterruptedException {
        borrow("", "io");
        borrow("io", "atalaya");
        Programs.run("cp", "-R", home + "/system/io/atalaya", folder + "/repository/io/");
        maven(
                folder,
                "org.apache.maven.plugins:maven-archetype-plugin:3.4.0:generate",
                "-DarchetypeCatalog=local",
                "-DarchetypeGroupId=io.atalaya",
                "-DarchetypeArtifactId=io.atalaya.carrier.archetype",
                "-DarchetypeVersion=" + VERSION,
                "-DgroupId=org.example",
                "-DartifactId=" + carrier,
                "-Dversion=1.0",
                "-Dcarrier=" + carrier);
        assertThat(maven(folder.resolve(carrier), "package")).containsPattern("Tests run: [1-9]\\d*, Failures: 0");
        return folder.resolve(carrier + "/target/" + carrier + "-1.0.kar");
    }

    /** Links to what the user's repository has in a folder, so that it is not fetched again. */
    private void borrow(String path, String except) throws IOException {
        Path own = Files.createDirectories(folder.resolve("repository").resolve(path));
        try (Stream<Path> groups = Files.list(Path.of(System.getProperty("local.repository"), path))) {
            for (Path group : groups.filter(each -> !each.endsWith(except)).toList()) {
                Files.createSymbolicLink(own.resolve(group.getFileName()), group);
            }
        }
    }

    private String maven(Path directory, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
                "-B",
                "-ntp",
                "-Dmaven.repo.local=" + folder.resolve("repository")));
        command.addAll(List.of(arguments));
        return Programs.run(new ProcessBuilder(command).directory(directory.toFile()));
    }
}
