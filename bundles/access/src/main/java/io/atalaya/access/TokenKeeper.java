package io.atalaya.access;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Words;
import io.atalaya.api.access.Actor;
import io.atalaya.api.access.LoginNames;
import io.atalaya.api.access.Role;
import io.atalaya.api.access.Token;
import io.atalaya.api.access.Tokens;
import io.atalaya.api.config.Secrets;
import io.atalaya.api.config.StateFolder;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Keeps each token as a note under the hash of its secret. */
@Component(immediate = true)
public final class TokenKeeper implements Tokens {
    private static final String LIVE = "token/";
    private static final String GATEWAY = "gateway";
    private static final String ISSUED = "token-issued/";

    private final Store store;
    private final Clock clock;
    private final String firstHash;
    private volatile boolean firstIsIssued;

    @Activate
    public TokenKeeper(@Reference Store store, @Reference Clock clock) throws IOException {
        this.store = store;
        this.clock = clock;
        firstHash = Secrets.hash(StateFolder.ofInstallation().secret("admin.token"));
    }

    /**
     * Once for each secret, so that a revoked one stays revoked and deleting the file makes a new one. Not at activation, which is
     * never tried again if the database is out of reach just then.
     */
    private void issueFirst() {
        if (!firstIsIssued && !store.read(this::hasIssuedFirst)) {
            store.change(tables -> {
                if (!hasIssuedFirst(tables)) {
                    try (Actor unused = Actor.assume(GATEWAY)) {
                        tables.notes()
                                .put(
                                        ISSUED + firstHash,
                                        Map.of("time", clock.instant().toString()));
                        add(tables, firstHash, "admin-" + firstHash.substring(0, 6), Role.ADMIN);
                    }
                }
            });
        }
        firstIsIssued = true;
    }

    private boolean hasIssuedFirst(Tables tables) {
        return !tables.notes().get(ISSUED + firstHash).isEmpty();
    }

    @Override
    public String create(String name, Role role) {
        issueFirst();
        LoginNames.check("token", name);
        String secret = Secrets.fresh();
        store.change(tables -> {
            if (named(tables, name).isPresent()) {
                throw new RefusedException("There is a token named " + name + " already.");
            }
            add(tables, Secrets.hash(secret), name, role);
        });
        return secret;
    }

    private void add(Tables tables, String hash, String name, Role role) {
        String now = clock.instant().truncatedTo(ChronoUnit.SECONDS).toString();
        tables.notes()
                .put(LIVE + hash, Map.of("name", name, "role", Words.of(role), "created", now, "by", Actor.current()));
        tables.audit().record("token", name, Map.of(), Map.of("role", Words.of(role)));
    }

    @Override
    public void revoke(String name) {
        issueFirst();
        store.change(tables -> {
            Map.Entry<String, Token> live = named(tables, name)
                    .orElseThrow(() -> new RefusedException("There is no token named " + name + "."));
            tables.audit()
                    .record(
                            "token",
                            name,
                            Map.of("role", Words.of(live.getValue().role())),
                            Map.of());
            tables.notes().put(LIVE + live.getKey(), Map.of());
        });
    }

    @Override
    public List<Token> all() {
        issueFirst();
        return store.read(tables -> tables.notes().under(LIVE)).values().stream()
                .map(TokenKeeper::token)
                .sorted(Comparator.comparing(Token::name))
                .toList();
    }

    @Override
    public Optional<Token> authenticate(String secret) {
        issueFirst();
        return Optional.of(store.read(tables -> tables.notes().get(LIVE + Secrets.hash(secret))))
                .filter(note -> !note.isEmpty())
                .map(TokenKeeper::token);
    }

    /** Returns a token with the hash of its secret. */
    private static Optional<Map.Entry<String, Token>> named(Tables tables, String name) {
        return tables.notes().under(LIVE).entrySet().stream()
                .map(note -> Map.entry(note.getKey(), token(note.getValue())))
                .filter(live -> live.getValue().name().equals(name))
                .findFirst();
    }

    private static Token token(Map<String, String> note) {
        return new Token(
                requireNonNull(note.get("name")),
                Words.parse(Role.class, "role", requireNonNull(note.get("role"))),
                Instant.parse(note.get("created")),
                requireNonNull(note.get("by")));
    }
}
