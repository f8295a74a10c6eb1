package io.atalaya.access;

import static java.util.stream.Collectors.toSet;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Words;
import io.atalaya.api.access.Actor;
import io.atalaya.api.access.LoginNames;
import io.atalaya.api.access.Role;
import io.atalaya.api.access.Sessions;
import io.atalaya.api.config.Secrets;
import io.atalaya.api.language.Sentence;
import io.atalaya.store.Epoch;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import java.security.Principal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.security.auth.Subject;
import javax.security.auth.callback.Callback;
import javax.security.auth.callback.NameCallback;
import javax.security.auth.callback.PasswordCallback;
import javax.security.auth.callback.UnsupportedCallbackException;
import javax.security.auth.login.LoginContext;
import javax.security.auth.login.LoginException;
import org.apache.karaf.shell.api.console.Session;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Keeps each session under the hash of its secret, so that it outlives a restart and holds on every node. */
@Component
public final class SessionKeeper implements Sessions {

    private static final String REALM = "karaf";

    private final Store store;
    private final Clock clock;

    @Activate
    public SessionKeeper(@Reference(target = AccessSchema.READY) Store store, @Reference Clock clock) {
        this.store = store;
        this.clock = clock;
    }

    @Override
    public Optional<String> signIn(String typed, String password, Duration lifetime) {
        String name = LoginNames.composed(typed);
        // A directory takes an empty password for an anonymous login.
        return password.isEmpty()
                ? Optional.empty()
                : logIn(name, password).map(subject -> open(name, roleOf(name, subject), lifetime));
    }

    private static Optional<Subject> logIn(String name, String password) {
        try {
            LoginContext login = new LoginContext(REALM, callbacks -> {
                for (Callback callback : callbacks) {
                    if (callback instanceof NameCallback asked) {
                        asked.setName(name);
                    } else if (callback instanceof PasswordCallback asked) {
                        asked.setPassword(password.toCharArray());
                    } else {
                        throw new UnsupportedCallbackException(callback);
                    }
                }
            });
            login.login();
            return Optional.of(login.getSubject());
        } catch (LoginException wrong) {
            return Optional.empty();
        }
    }

    /** A user may be named admin, and has the role only if a role's principal says so. */
    private static Role roleOf(String name, Subject subject) {
        Set<String> roles = subject.getPrincipals().stream()
                .filter(principal -> principal.getClass().getSimpleName().equals("RolePrincipal"))
                .map(Principal::getName)
                .collect(toSet());
        return Stream.of(Role.values())
                .filter(role -> roles.contains(Words.of(role)))
                .max(Comparator.naturalOrder())
                .orElseThrow(() ->
                        new RefusedException(Sentence.keyed("request.no-role").with("name", name)));
    }

    String open(String name, Role role, Duration lifetime) {
        String secret = Secrets.fresh();
        Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
        Session session = new Session(name, role, now, now.plus(lifetime));

        try (Actor unused = Actor.assume(session.actor())) {
            store.change(tables -> {
                tables.sql().update("delete from session where expires <= ? or epoch <> ?", now, epoch(tables));
                tables.sql()
                        .update(
                                "insert into session values (?, ?, ?, ?, ?, ?)",
                                Secrets.hash(secret),
                                name,
                                role,
                                now,
                                session.expires(),
                                epoch(tables));
                tables.audit()
                        .record(
                                "sign-in",
                                name,
                                Map.of(),
                                Map.of(
                                        "role",
                                        Words.of(role),
                                        "expires",
                                        session.expires().toString()));
            });
        }
        return secret;
    }

    @Override
    public Optional<Session> authenticate(String secret) {
        return store.read(tables -> live(tables, " and hash = ?", Secrets.hash(secret))).stream()
                .findFirst();
    }

    @Override
    public void signOut(String secret) {
        authenticate(secret)
                .ifPresent(session -> store.change(tables -> {
                    tables.sql().update("delete from session where hash = ?", Secrets.hash(secret));
                    tables.audit().record("sign-out", session.name(), Map.of("sessions", 1), Map.of());
                }));
    }

    @Override
    public List<Session> all() {
        return store.read(tables -> live(tables, " order by created, hash"));
    }

    @Override
    public int endAll(String typed) {
        String name = LoginNames.composed(typed);
        return store.write(tables -> {
            // A directory may take a name in any case.
            int count = live(tables, "").stream()
                    .map(Session::name)
                    .filter(name::equalsIgnoreCase)
                    .distinct()
                    .mapToInt(spelt -> tables.sql()
                            .update(
                                    "delete from session where name = ? and expires > ? and epoch = ?",
                                    spelt,
                                    clock.instant(),
                                    epoch(tables)))
                    .sum();
            if (count == 0) {
                throw new RefusedException(name + " is not signed in.");
            }
            tables.audit().record("sign-out", name, Map.of("sessions", count), Map.of());
            return count;
        });
    }

    private List<Session> live(Tables tables, String rest, Object... values) {
        return tables.sql()
                .list(
                        "select name, role, created, expires from session where expires > ? and epoch = ?" + rest,
                        row -> new Session(row.text(), row.word(Role.class), row.time(), row.time()),
                        Stream.concat(Stream.of(clock.instant(), epoch(tables)), Stream.of(values))
                                .toArray());
    }

    /** A restore brings back sessions that had been ended, so none outlives its epoch. */
    private static long epoch(Tables tables) {
        return Epoch.current(tables.sql()).floor();
    }
}
