package io.atalaya.settings.parts;

import io.atalaya.api.Bytes;
import io.atalaya.settings.SettingsFile;
import io.atalaya.settings.SettingsText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ConfigurationEvent;
import org.osgi.service.cm.SynchronousConfigurationListener;

/** Writes into a part's file what a program changes through Configuration Admin, as {@code vms:store-move} does. */
record ProgramUpdates(ConfigurationAdmin configurations, PartFiles files, History history, Kinds kinds)
        implements SynchronousConfigurationListener {
    private static final String KARAFS_FILE = "felix.fileinstall.filename";

    @Override
    public void configurationEvent(ConfigurationEvent event) {
        if (!event.getPid().startsWith(PartName.PREFIX) || files.isLockedByThisThread()) {
            return;
        }
        if (event.getType() == ConfigurationEvent.CM_UPDATED) {
            try {
                updated(configurations.getConfiguration(event.getPid(), "?"));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        } else if (event.getType() == ConfigurationEvent.CM_DELETED
                && PartName.of(event.getPid()).pid().equals(event.getPid())) {
            write(PartName.of(event.getPid()), before -> Optional.empty());
        }
    }

    private void updated(Configuration configuration) throws IOException {
        Map<String, Object> values = new TreeMap<>(FrameworkUtil.asMap(configuration.getProperties()));
        // Karaf is writing this file itself, as for a feature's <config>, or reads it, as with a .config.
        if (values.containsKey(KARAFS_FILE)) {
            return;
        }
        String pid = configuration.getPid();
        String factory = configuration.getFactoryPid();
        // A factory's configuration with no name has a UUID after its factory's PID.
        PartName part = PartName.of(factory == null ? pid : factory + "~" + pid.substring(factory.length() + 1));
        boolean misnamed = !part.pid().equals(pid) || part.instance().isPresent() != (factory != null);
        if (misnamed) {
            files.locked(() -> delete(configuration));
        }
        values.keySet().removeIf(key -> key.startsWith(PartName.PREFIX) || SettingsFile.KARAFS_OWN.contains(key));
        Declared declared = kinds.of(part);
        write(part, before -> {
            Bytes file = before.orElseGet(declared::template);
            Map<String, Optional<String>> written = new TreeMap<>();
            changed(Declared.meant(file), values).forEach((key, value) -> {
                // A misnamed configuration never had the part's other keys.
                if (!misnamed || values.containsKey(key)) {
                    written.put(key, SettingsText.literalOrNone(value));
                }
            });
            return Optional.of(declared.edit(file, written));
        });
    }

    private static boolean delete(Configuration configuration) {
        try {
            configuration.delete();
            return true;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the values that differ, with empty text for one that is gone. */
    static Map<String, String> changed(Map<String, ?> before, Map<String, ?> after) {
        Map<String, String> changed = new TreeMap<>();
        Stream.concat(before.keySet().stream(), after.keySet().stream()).forEach(key -> {
            String now = Objects.toString(after.get(key), "");
            if (!now.equals(Objects.toString(before.get(key), ""))
                    || (!after.containsKey(key) && before.containsKey(key))) {
                changed.put(key, now);
            }
        });
        return changed;
    }

    private void write(PartName part, UnaryOperator<Optional<Bytes>> edit) {
        files.change(part, edit, after -> history.add(part, after.orElse(null), Version.Cause.here(Version.How.API)));
    }
}
