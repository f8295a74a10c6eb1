package io.atalaya.shell;

import java.util.ArrayList;
import java.util.List;
import org.apache.karaf.shell.api.action.lifecycle.Manager;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.Command;
import org.apache.karaf.shell.api.console.Registry;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Registers this bundle's commands and completers as Karaf's extender would, but each as a {@link FreeOrderCommand}. */
@Component
public final class CommandSet {
    private final Registry registry;
    private final Manager manager;
    private final List<Class<?>> types = new ArrayList<>();
    private final List<Command> commands = new ArrayList<>();

    @Activate
    public CommandSet(@Reference SessionFactory shell, BundleContext context) throws ClassNotFoundException {
        registry = shell.getRegistry();
        manager = registry.getService(Manager.class);
        Bundle bundle = context.getBundle();
        for (String file : bundle.adapt(BundleWiring.class)
                .listResources(
                        "io/atalaya/shell",
                        "*.class",
                        BundleWiring.LISTRESOURCES_RECURSE | BundleWiring.LISTRESOURCES_LOCAL)) {
            Class<?> type = bundle.loadClass(file.replace(".class", "").replace('/', '.'));
            if (type.isAnnotationPresent(Service.class)) {
                register(type);
            }
        }
    }

    private void register(Class<?> type) {
        manager.register(type);
        types.add(type);
        var name = type.getAnnotation(org.apache.karaf.shell.api.action.Command.class);
        if (name != null) {
            Command strict = registry.getCommand(name.scope(), name.name());
            Command free = new FreeOrderCommand(strict, OptionSyntax.of(type));
            registry.unregister(strict);
            registry.register(free);
            commands.add(free);
        }
    }

    @Deactivate
    void withdraw() {
        commands.forEach(registry::unregister);
        types.forEach(manager::unregister);
    }
}
