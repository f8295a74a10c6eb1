package io.atalaya.settings;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Bytes;
import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.TextFiles;
import io.atalaya.api.config.Settings;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.api.health.Tally;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Dictionary;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ConfigurationPlugin;

/** Corrects Karaf's reading of each file in {@code etc/} before a bundle gets it, and reports files that cannot be read. */
final class SettingsFolder implements ConfigurationPlugin, HealthCheck {
    private static final System.Logger LOG = System.getLogger(SettingsFolder.class.getName());
    private static final String FILE = "felix.fileinstall.filename";
    private static final Pattern OURS = Pattern.compile("atalaya\\..*\\.cfg");
    /** Also matches names with capitals or a .txt ending, which Karaf ignores. */
    private static final Pattern MISNAMED = Pattern.compile("(?i)atalaya\\..*\\.cfg(\\.txt)?");

    private final Path folder;
    private final ConfigurationAdmin configurations;
    private final Function<String, @Nullable String> variables;
    private final Map<Path, SettingsFile> delivered = new ConcurrentHashMap<>();
    private final Map<Path, Parsed> lastParsed = new ConcurrentHashMap<>();

    private record Parsed(Bytes content, SettingsFile file) {}

    SettingsFolder(Path folder, ConfigurationAdmin configurations, Function<String, @Nullable String> variables) {
        this.folder = folder;
        this.configurations = configurations;
        this.variables = variables;
    }

    @Override
    public void modifyConfiguration(@Nullable ServiceReference<?> target, Dictionary<String, Object> values) {
        fileOf(values).filter(Files::exists).ifPresent(path -> {
            SettingsFile file = read(path);
            delivered.put(path, file);
            if (file.fault() == null) {
                file.mend(values);
            } else {
                values.put(Settings.FAULT, "etc/" + path.getFileName() + ": " + file.fault());
            }
        });
    }

    /** Deletes the configurations whose files were removed while Karaf was stopped. Karaf would go on using its cached copy. */
    void dropDeleted() throws IOException {
        for (Configuration configuration : all()) {
            if (fileOf(configuration.getProperties()).filter(Files::notExists).isPresent()) {
                LOG.log(
                        System.Logger.Level.INFO,
                        "The file of {0} is gone, and its settings with it",
                        configuration.getPid());
                configuration.delete();
            }
        }
    }

    /** Delivers a configuration again after an edit that Karaf takes for no change, such as adding a backslash. */
    void deliverUnseenEdits() throws IOException {
        for (Configuration configuration : all()) {
            Dictionary<String, Object> values = configuration.getProperties();
            Path path = fileOf(values).orElse(null);
            SettingsFile before = path == null ? null : delivered.get(path);
            if (path != null && before != null) {
                SettingsFile now = read(path, lastParsed.get(path));
                if (!now.karafs().isEmpty()
                        && now.karafs().equals(before.karafs())
                        && !now.meant().equals(before.meant())) {
                    delivered.put(path, now);
                    configuration.update(values);
                }
            }
        }
    }

    @Override
    public Health health() {
        List<String> faults = new ArrayList<>();
        List<String> remarks = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            files.sorted()
                    .filter(path ->
                            MISNAMED.matcher(path.getFileName().toString()).matches())
                    .forEach(path -> {
                        String name = "etc/" + path.getFileName() + ": ";
                        if (!OURS.matcher(path.getFileName().toString()).matches()) {
                            faults.add(
                                    name + "It is not read unless its name starts with atalaya. and ends with .cfg.");
                            return;
                        }
                        SettingsFile file = read(path);
                        if (file.fault() != null) {
                            faults.add(name + file.fault());
                        } else if (!file.remarks().isEmpty()) {
                            remarks.add(name + String.join(" ", file.remarks()));
                        }
                    });
        } catch (IOException e) {
            faults.add("Cannot list " + folder + ": " + Failures.describe(e));
        }
        return new Tally()
                .health(
                        "settings",
                        faults.isEmpty() ? Health.State.UP : Health.State.DEGRADED,
                        (String.join(" ", faults.isEmpty() ? List.of("Every file can be read.") : faults) + " "
                                        + String.join(" ", remarks))
                                .strip());
    }

    /** Always parses, since a variable may have changed while the file has not. */
    private SettingsFile read(Path path) {
        return read(path, null);
    }

    /** Parses unless the bytes are those of {@code known}. A file's size and time stamp can stay the same through an edit. */
    private SettingsFile read(Path path, @Nullable Parsed known) {
        try {
            Bytes content = Bytes.of(TextFiles.bytes(path));
            if (known != null && known.content().equals(content)) {
                return known.file();
            }
            SettingsFile file = SettingsFile.read(content.toArray(), variables);
            lastParsed.put(path, new Parsed(content, file));
            return file;
        } catch (RefusedException e) {
            return new SettingsFile(Map.of(), Map.of(), List.of(), e.getMessage());
        }
    }

    private Configuration[] all() throws IOException {
        try {
            return requireNonNullElse(
                    configurations.listConfigurations("(service.pid=atalaya.*)"), new Configuration[0]);
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Optional<Path> fileOf(@Nullable Dictionary<String, Object> values) {
        return Optional.ofNullable(values)
                .map(given -> given.get(FILE))
                .map(uri -> new File(URI.create(uri.toString())).toPath())
                .filter(path -> OURS.matcher(path.getFileName().toString()).matches());
    }
}
