package io.atalaya.settings.parts;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.RefusedException;
import io.atalaya.api.access.Actor;
import java.io.IOException;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.felix.utils.properties.TypedProperties;
import org.apache.karaf.config.core.ConfigRepository;
import org.apache.karaf.shell.support.ShellUtil;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.ConfigurationAdmin;

/** What Karaf's {@code config:} commands work on. A part's settings go through the {@link Editor}, and all others to Karaf's own. */
record ConfigCommands(Supplier<ConfigRepository> karafs, Editor editor) implements ConfigRepository {
    private static boolean isOurs(String pid) {
        return pid.startsWith(PartName.PREFIX);
    }

    @Override
    public ConfigurationAdmin getConfigAdmin() {
        return karafs.get().getConfigAdmin();
    }

    @Override
    public boolean exists(String pid) throws Exception {
        return isOurs(pid) ? editor.exists(PartName.of(pid)) : karafs.get().exists(pid);
    }

    @Override
    public TypedProperties getConfig(String pid) throws IOException, InvalidSyntaxException {
        if (!isOurs(pid)) {
            return karafs.get().getConfig(pid);
        }
        TypedProperties values = new TypedProperties(false);
        valuesOf(PartName.of(pid)).forEach((key, value) -> values.put(key, value.toString()));
        return values;
    }

    private Map<String, Object> valuesOf(PartName part) {
        return editor.current(part).map(Declared::meant).orElse(Map.of());
    }

    @Override
    public void update(String pid, Map<String, Object> values) throws IOException {
        update(pid, values, "cfg");
    }

    @Override
    public void update(String pid, Map<String, Object> values, String suffix) throws IOException {
        if (!isOurs(pid)) {
            karafs.get().update(pid, values, suffix);
            return;
        }
        PartName part = PartName.of(pid);
        if (part.instance().isPresent() && !editor.exists(part)) {
            add(part, values);
        } else {
            editor.requireEditable(part);
            carryOut(editor.planValues(part, ProgramUpdates.changed(valuesOf(part), values)));
        }
    }

    @Override
    public String createFactoryConfiguration(String factory, Map<String, Object> values) throws IOException {
        return createFactoryConfiguration(factory, null, values, "cfg");
    }

    @Override
    public String createFactoryConfiguration(String factory, Map<String, Object> values, String suffix)
            throws IOException {
        return createFactoryConfiguration(factory, null, values, suffix);
    }

    @Override
    public String createFactoryConfiguration(String factory, String alias, Map<String, Object> values)
            throws IOException {
        return createFactoryConfiguration(factory, alias, values, "cfg");
    }

    @Override
    public String createFactoryConfiguration(
            String factory, @Nullable String alias, Map<String, Object> values, String suffix) throws IOException {
        if (!isOurs(factory)) {
            return karafs.get().createFactoryConfiguration(factory, alias, values, suffix);
        }
        if (alias == null || alias.isBlank()) {
            throw new RefusedException(
                    "A part needs a name. Give config:edit --factory an --alias NAME, or use vms:part-add %s NAME KEY=VALUE."
                            .formatted(PartName.of(factory).kind()));
        }
        PartName part = PartName.of(factory + "~" + alias);
        add(part, values);
        return part.pid();
    }

    private void add(PartName part, Map<String, Object> values) {
        editor.requireNew(part);
        try {
            carryOut(editor.planValues(part, ProgramUpdates.changed(Map.of(), values)));
            System.out.println("Added the part " + part + ".");
        } catch (RefusedException e) {
            throw new RefusedException(
                    "%s To add %s with several keys at once, use vms:part-add %s %s KEY=VALUE..."
                            .formatted(
                                    e.getMessage(),
                                    part,
                                    part.kind(),
                                    part.instance().orElseThrow()),
                    e);
        }
    }

    @Override
    public void delete(String pid) throws Exception {
        if (!isOurs(pid)) {
            karafs.get().delete(pid);
            return;
        }
        PartName part = PartName.of(pid);
        Editor.Plan removal = editor.planRemoval(part);
        // Karaf has no configuration under the file's name, so whoever types that may mean only the last change.
        if (!part.pid().equals(pid)) {
            throw new RefusedException(
                    "That would remove all of %1$s. To undo its last change, use vms:settings-undo %1$s; to remove it, vms:part-remove %1$s."
                            .formatted(part));
        }
        carryOut(removal);
    }

    private void carryOut(Editor.Plan plan) {
        try (Actor unused = Actor.assume(requireNonNullElse(ShellUtil.getCurrentUserName(), Actor.current()))) {
            editor.carryOut(plan);
        }
    }
}
