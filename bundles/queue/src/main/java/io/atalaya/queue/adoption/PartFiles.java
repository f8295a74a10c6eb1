package io.atalaya.queue.adoption;

import static java.util.stream.Collectors.toMap;

import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.TextFiles;
import io.atalaya.api.config.Settings;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/** The files in {@code etc/}. They are read here, since one part may start before Karaf has read another's file. */
public record PartFiles(Path folder) {
    public static PartFiles ofInstallation() {
        return new PartFiles(Path.of(System.getProperty("karaf.etc", "etc")));
    }

    /** Returns the settings of each part of a kind, by its name, less the blank ones and the framework's. */
    Map<String, Map<String, String>> ofKind(String kind) {
        Map<String, Map<String, String>> parts = new TreeMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "atalaya." + kind + "-*.cfg")) {
            files.forEach(file ->
                    parts.put(Settings.nameOf(file.getFileName().toString().replaceFirst("\\.cfg$", "")), read(file)));
        } catch (IOException e) {
            throw new RefusedException("Cannot list " + folder + ": " + Failures.describe(e), e);
        }
        return parts;
    }

    /** A file that cannot be read has no settings, and so matches nothing. Its own part says why. */
    private static Map<String, String> read(Path file) {
        Properties given = new Properties();
        try {
            given.load(new StringReader(TextFiles.decode(TextFiles.bytes(file))));
        } catch (IOException | RefusedException | IllegalArgumentException e) {
            return Map.of();
        }
        return given.stringPropertyNames().stream()
                .filter(key -> !key.matches("(service|felix|component|org)\\..*")
                        && !given.getProperty(key).isBlank())
                .collect(toMap(key -> key, given::getProperty));
    }
}
