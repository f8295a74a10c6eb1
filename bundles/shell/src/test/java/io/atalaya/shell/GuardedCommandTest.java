package io.atalaya.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.access.Role;
import java.lang.reflect.Proxy;
import java.security.PrivilegedExceptionAction;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import javax.security.auth.Subject;
import org.apache.karaf.jaas.boot.principal.RolePrincipal;
import org.apache.karaf.shell.api.console.Command;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;

class GuardedCommandTest {
    private final AtomicInteger asksWhileStopped = new AtomicInteger();

    @Test
    void theRoleIsDemandedBeforeAWordIsReadButNotForHelp() throws Exception {
        assertThatThrownBy(() -> run("viewer", Role.OPERATOR, "--no-such-option"))
                .hasRootCauseMessage("vms:poll needs the role operator.");
        assertThat(run("viewer", Role.OPERATOR, "--help")).isEqualTo(List.of("--help"));
        assertThat(run("admin", Role.OPERATOR, "T")).isEqualTo(List.of("T"));
    }

    @Test
    void optionsMayFollowArgumentsAndMinutesMarksAreNoQuotes() throws Exception {
        assertThat(run("viewer", Role.VIEWER, "T", "--lat", "42°14N --lon 8°43W"))
                .isEqualTo(List.of("--lat", "42°14N", "--lon", "8°43W", "T"));
    }

    @Test
    void itWaitsForItsBundleToBeUpdated() throws Exception {
        asksWhileStopped.set(2);

        assertThat(run("viewer", Role.VIEWER, "T")).isEqualTo(List.of("T"));
        assertThat(asksWhileStopped).hasValue(-1);
    }

    /** Returns the words that reached Karaf's own command. */
    private Object run(String role, Role needed, Object... words) throws Exception {
        Command strict = fake(
                Command.class,
                (method, values) -> method.equals("execute") ? values[1] : method.equals("getName") ? "poll" : "vms");
        Bundle owner = fake(
                Bundle.class,
                (method, values) -> asksWhileStopped.getAndDecrement() > 0 ? Bundle.RESOLVED : Bundle.ACTIVE);
        Command guarded =
                new GuardedCommand(strict, new OptionSyntax(Set.of("--lat", "--lon"), Set.of()), needed, owner);
        return Subject.doAs(
                new Subject(true, Set.of(new RolePrincipal(role)), Set.of(), Set.of()),
                (PrivilegedExceptionAction<Object>) () -> guarded.execute(null, List.of(words)));
    }

    private static <T> T fake(Class<T> type, BiFunction<String, Object[], Object> answers) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, values) -> answers.apply(method.getName(), values)));
    }
}
