package io.atalaya.shell;

import java.util.ArrayDeque;
import java.util.Deque;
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

/** Registers this bundle's commands and completers as Karaf's extender would, but each as a {@link GuardedCommand}. */
@Component
public final class CommandSet {
    private final Registry registry;
    private final Manager manager;
    private final Deque<Runnable> undo = new ArrayDeque<>();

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
        undo.push(() -> manager.unregister(type));
        var name = type.getAnnotation(org.apache.karaf.shell.api.action.Command.class);
        if (name != null) {
            Command strict = registry.getCommand(name.scope(), name.name());
            Command free = new GuardedCommand(
                    strict,
                    OptionSyntax.of(type),
                    type.getAnnotation(Needs.class).value());
            swap(strict, free);
            undo.push(() -> swap(free, strict));
        }
    }

    private void swap(Command old, Command replacement) {
        registry.unregister(old);
        registry.register(replacement);
    }

    @Deactivate
    void withdraw() {
        undo.forEach(Runnable::run);
    }
}
