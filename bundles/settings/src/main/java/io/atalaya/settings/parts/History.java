package io.atalaya.settings.parts;

import static java.util.stream.Collectors.joining;

import io.atalaya.api.Bytes;
import io.atalaya.api.RefusedException;
import io.atalaya.settings.SyncedFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every version of every part's file. It is kept in files, so that a bad database can be undone too. */
final class History {
    private static final System.Logger LOG = System.getLogger(History.class.getName());

    private final Path folder;
    private final Clock clock;
    private final NavigableMap<Long, Version> versions = new ConcurrentSkipListMap<>();
    private final Map<PartName, Version> latest = new ConcurrentSkipListMap<>();
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private long lastNumber;

    History(Path folder, Clock clock) {
        this.folder = folder;
        this.clock = clock;
        Stream.ofNullable(folder.toFile().list())
                .flatMap(Stream::of)
                .filter(name -> name.matches("\\d{1,18}"))
                .map(Long::parseLong)
                .sorted()
                .forEach(this::load);
    }

    private void load(long number) {
        lastNumber = number;
        try (InputStream in = Files.newInputStream(fileOf(number))) {
            Properties stored = new Properties();
            stored.load(in);
            keep(Version.read(number, stored));
        } catch (IOException | RuntimeException e) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "{0} is damaged, and is left out of the history of settings",
                    fileOf(number));
        }
    }

    /** Adds a change, from which an undo returns to what the part had before it. */
    void add(PartName part, @Nullable Bytes file, Version.Cause cause) {
        long before = cause.how() == Version.How.FOUND ? Version.NOTHING : Version.NO_FILE;
        add(part, file, cause, latest(part).map(Version::number).orElse(before));
    }

    /** Adds a return to an earlier version, or to {@link Version#NO_FILE}. A further undo goes on from there. */
    void addReturn(PartName part, @Nullable Bytes file, Version.Cause cause, long to) {
        add(part, file, cause, find(to).map(Version::back).orElse(Version.NOTHING));
    }

    private synchronized void add(PartName part, @Nullable Bytes file, Version.Cause cause, long back) {
        Version version = new Version(
                lastNumber + 1,
                UUID.randomUUID().toString(),
                part,
                clock.instant().truncatedTo(ChronoUnit.SECONDS),
                cause,
                file,
                back);
        SyncedFile.replace(fileOf(version.number()), version.fields());
        lastNumber = version.number();
        keep(version);
        listeners.forEach(Runnable::run);
    }

    private void keep(Version version) {
        versions.put(version.number(), version);
        latest.put(version.part(), version);
    }

    private Path fileOf(long number) {
        return folder.resolve("%06d".formatted(number));
    }

    Optional<Version> find(long number) {
        return Optional.ofNullable(versions.get(number));
    }

    Optional<Version> latest(PartName part) {
        return Optional.ofNullable(latest.get(part));
    }

    Optional<Bytes> latestFile(PartName part) {
        return latest(part).map(Version::file);
    }

    /** Returns the latest version of each part that has not been removed. */
    synchronized List<Version> present() {
        return latest.values().stream()
                .filter(version -> version.file() != null)
                .toList();
    }

    RefusedException unknown(PartName part) {
        return new RefusedException(
                "No part is named '%s'; there are: %s. Add one with vms:part-add KIND NAME KEY=VALUE."
                        .formatted(
                                part,
                                present().stream()
                                        .map(version -> version.part().text())
                                        .collect(joining(", "))));
    }

    Collection<Version> all() {
        return versions.values();
    }

    Runnable onChange(Runnable wake) {
        listeners.add(wake);
        return () -> listeners.remove(wake);
    }
}
