package io.atalaya.itests.release;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.config.Settings;
import io.atalaya.itests.archive.Appliance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What one release wrote and offered, as {@link ReleaseRecorder} left it under {@code itests/releases/}. */
record Release(Path folder) {
    static final Path ALL = Path.of("releases");

    /** Test logins, which guard nothing. */
    static final String USER = "inspector";

    static final String PASSWORD = "test-password";

    /** No part knows this key, so it starts none of its work and lists the keys that it does know. */
    static final String UNKNOWN_KEY = "noSuchSetting";

    /** The parts that change the store by themselves. */
    private static final List<String> JOBS = List.of(
            "atalaya.commands",
            "atalaya.watch",
            "atalaya.naf-neafc",
            "atalaya.flux-eu",
            "atalaya.bridge",
            "atalaya.notify-duty",
            "atalaya.notify-chat");

    /** A part that each KAR brings, with {@link SampleHistory}'s settings. */
    private static final Map<String, String> PARTS = Map.of(
            "ais", "ais-coast", "flux-intake", "bridge", "iridium-mail", "sbdmail-files", "naf-intake", "intake");

    static List<Release> all() throws IOException {
        return children(ALL).stream()
                .filter(Files::isDirectory)
                .map(Release::new)
                .toList();
    }

    /** The {@code etc/} and {@code var/} of a stopped gateway on SQLite. */
    Path installation() {
        return folder.resolve("installation");
    }

    Path backup() {
        return folder.resolve("backup.zip");
    }

    /** The same rows in PostgreSQL. */
    Path postgresDump() {
        return folder.resolve("postgres.sql");
    }

    Path listings() {
        return folder.resolve("listings.json");
    }

    Path names() {
        return folder.resolve("names.txt");
    }

    Path kar(String carrier) {
        return folder.resolve(carrier + ".kar");
    }

    /** Returns the names of the carriers that it shipped as KARs. */
    List<String> carriers() throws IOException {
        return children(folder).stream()
                .map(file -> file.getFileName().toString())
                .filter(name -> name.endsWith(".kar"))
                .map(name -> name.replaceFirst("\\.kar$", ""))
                .toList();
    }

    static String partOf(String carrier) {
        return requireNonNull(PARTS.get(carrier), carrier);
    }

    /** Says whether its installation has this file of settings, and so the rows of that part. */
    boolean has(String settings) {
        return Files.exists(installation().resolve("etc/" + settings + ".cfg"));
    }

    /** The exported classes of a bundle, with its manifest. */
    Path api(String bundle) {
        return folder.resolve(bundle + ".jar");
    }

    /** Keeps an appliance's jobs from starting, so that its listings show the store as it was left. */
    void holdJobs(Appliance appliance) throws IOException {
        for (String job : jobs()) {
            appliance.configure(job, Map.of(UNKNOWN_KEY, 1));
        }
    }

    /** Starts an appliance whose jobs are held, and waits until it can list everything. */
    void launchHeld(Appliance appliance) throws IOException {
        appliance.launch();
        awaitHeld(appliance);
    }

    void awaitHeld(Appliance appliance) throws IOException {
        Appliance.soon()
                .ignoreExceptions()
                .until(() -> appliance.state("bus").equals("up")
                        && appliance.state("iridium-main").equals("up")
                        && jobs().stream()
                                .allMatch(job -> appliance
                                        .status(Settings.nameOf(job))
                                        .toString()
                                        .contains(UNKNOWN_KEY))
                        && !appliance.shell().run("vms:routes").isEmpty());
        for (String carrier : carriers()) {
            if (!jobs().contains("atalaya." + partOf(carrier))) {
                Appliance.soon()
                        .alias("the KAR of " + carrier + " starts")
                        .until(() -> appliance.state(partOf(carrier)).equals("up"));
            }
        }
    }

    private List<String> jobs() {
        return JOBS.stream().filter(this::has).toList();
    }

    /** Lets the parts of these files work again. */
    static void letGo(Appliance appliance, List<String> files) throws IOException {
        for (String name : files) {
            appliance.configure(name, Collections.singletonMap(UNKNOWN_KEY, null));
        }
    }

    /** Returns the names of the gateway's own files in {@code etc/}, less {@code .cfg}. */
    static List<String> settingsFiles(Appliance appliance) throws IOException {
        return children(appliance.home.resolve("etc")).stream()
                .map(file -> file.getFileName().toString())
                .filter(name -> name.matches("atalaya\\..*\\.cfg"))
                .map(name -> name.replaceFirst("\\.cfg$", ""))
                .toList();
    }

    /** Copies the files under one folder whose relative paths match. */
    static void copy(Path from, Path to, String pattern) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file :
                    files.filter(Files::isRegularFile).map(from::relativize).toList()) {
                if (file.toString().matches(pattern)) {
                    Files.createDirectories(to.resolve(file).getParent());
                    Files.copy(from.resolve(file), to.resolve(file), StandardCopyOption.REPLACE_EXISTING);
                }
            }
        }
    }

    static List<Path> children(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }
}
