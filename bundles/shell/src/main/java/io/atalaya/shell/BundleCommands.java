package io.atalaya.shell;

import io.atalaya.api.RefusedException;
import io.atalaya.shell.spi.CommandPackage;
import io.atalaya.shell.spi.Needs;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Manager;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.Command;
import org.apache.karaf.shell.api.console.Registry;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.wiring.BundleWiring;

/** The commands and completers of one revision of a bundle. It registers them as Karaf would, but each as a {@link GuardedCommand}. */
final class BundleCommands {
    private final BundleWiring wiring;
    private final List<Class<?>> types = new ArrayList<>();
    private final Deque<Runnable> undo = new ArrayDeque<>();

    /** Loads the classes, which a bundle allows also while it is stopped. */
    BundleCommands(BundleWiring wiring) throws ClassNotFoundException {
        this.wiring = wiring;
        for (String name :
                wiring.getBundle().getHeaders("").get(CommandPackage.HEADER).split(",", -1)) {
            for (String file : wiring.listResources(
                    name.strip().replace('.', '/'),
                    "*.class",
                    BundleWiring.LISTRESOURCES_RECURSE | BundleWiring.LISTRESOURCES_LOCAL)) {
                Class<?> type = wiring.getClassLoader()
                        .loadClass(file.replace(".class", "").replace('/', '.'));
                if (type.isAnnotationPresent(Service.class) && !types.contains(type)) {
                    types.add(type);
                }
            }
        }
    }

    boolean isOf(BundleWiring current) {
        return wiring.equals(current);
    }

    /** Returns the names of the {@code vms:} commands that demand their role themselves. */
    Stream<String> withRoles() {
        return types.stream()
                .filter(type -> type.isAnnotationPresent(Needs.class))
                .flatMap(type -> Stream.ofNullable(nameOf(type)))
                .filter(name -> name.scope().equals("vms"))
                .map(name -> name.name());
    }

    /** Says whether no other bundle has the name of one of them. */
    boolean areFree(Registry registry) {
        return types.stream().noneMatch(type -> isTaken(type, registry));
    }

    private static boolean isTaken(Class<?> type, Registry registry) {
        var name = nameOf(type);
        return name != null && registry.getCommand(name.scope(), name.name()) != null;
    }

    /** Registers all of them or, if a name is taken, none. */
    void register(Registry registry) {
        Manager manager = registry.getService(Manager.class);
        try {
            types.forEach(type -> register(type, registry, manager));
        } catch (RuntimeException | LinkageError e) {
            withdraw();
            throw e;
        }
    }

    private void register(Class<?> type, Registry registry, Manager manager) {
        var name = nameOf(type);
        if (name != null && isTaken(type, registry)) {
            String other = registry.getCommand(name.scope(), name.name()) instanceof GuardedCommand taken
                    ? taken.owner().getSymbolicName() + " " + taken.owner().getVersion()
                    : "Another bundle";
            throw new RefusedException(other + " has the command " + name.scope() + ":" + name.name() + ".");
        }
        manager.register(type);
        undo.push(() -> manager.unregister(type));
        if (name != null) {
            Command strict = registry.getCommand(name.scope(), name.name());
            Needs needs = type.getAnnotation(Needs.class);
            Command guarded = new GuardedCommand(
                    strict, OptionSyntax.of(type), needs == null ? null : needs.value(), wiring.getBundle());
            swap(registry, strict, guarded);
            undo.push(() -> swap(registry, guarded, strict));
        }
    }

    void withdraw() {
        undo.forEach(Runnable::run);
        undo.clear();
    }

    private static void swap(Registry registry, Command old, Command replacement) {
        registry.unregister(old);
        registry.register(replacement);
    }

    private static org.apache.karaf.shell.api.action.@Nullable Command nameOf(Class<?> type) {
        return type.getAnnotation(org.apache.karaf.shell.api.action.Command.class);
    }
}
