package io.atalaya.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.access.Actor;
import io.atalaya.api.access.Role;
import io.atalaya.api.access.Token;
import io.atalaya.api.access.Tokens;
import io.atalaya.api.config.Secrets;
import io.atalaya.api.evidence.Selection;
import io.atalaya.store.TestClock;
import io.atalaya.store.TestDatabase;
import io.atalaya.store.TestStore;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TokenKeeperTest {
    private final TestClock clock = new TestClock();

    @ParameterizedTest
    @EnumSource
    void aTokenServesUntilItIsRevokedAndOnlyItsHashIsKept(TestDatabase kind, @TempDir Path folder) {
        try (TestStore database = new TestStore(kind, folder, new AccessSchema())) {
            Tokens tokens = new TokenKeeper(database.store(), clock, "first");
            String secret = tokens.create("wall", Role.VIEWER);

            assertThat(tokens.authenticate(secret))
                    .contains(new Token("wall", Role.VIEWER, clock.instant(), Actor.current()));
            assertThat(tokens.authenticate(Secrets.hash(secret))).isEmpty();
            assertThatThrownBy(() -> tokens.create("wall", Role.ADMIN))
                    .hasMessage("There is a token named wall already.");
            assertThat(new AuditTrail(database.store())
                            .entries(Selection.ALL)
                            .toList()
                            .toString())
                    .contains("wall")
                    .doesNotContain(secret);

            tokens.revoke("wall");
            assertThat(tokens.authenticate(secret)).isEmpty();
            assertThatThrownBy(() -> tokens.revoke("wall")).hasMessage("There is no token named wall.");
        }
    }

    @ParameterizedTest
    @EnumSource
    void theFirstTokenStaysRevokedUntilItsFileIsMadeAnew(TestDatabase kind, @TempDir Path folder) {
        try (TestStore database = new TestStore(kind, folder, new AccessSchema())) {
            Tokens tokens = new TokenKeeper(database.store(), clock, "first");
            tokens.revoke(tokens.authenticate("first").orElseThrow().name());

            assertThat(new TokenKeeper(database.store(), clock, "first").authenticate("first"))
                    .isEmpty();
            assertThat(new TokenKeeper(database.store(), clock, "second").authenticate("second"))
                    .map(Token::role)
                    .contains(Role.ADMIN);
        }
    }

    @ParameterizedTest
    @EnumSource
    void thoseOfRelease11ServeOrStayRevoked(TestDatabase kind, @TempDir Path folder) {
        try (TestStore database = new TestStore(kind, folder)) {
            database.note(
                    "token/" + Secrets.hash("secret"),
                    Map.of("name", "wall", "role", "viewer", "created", "2026-03-01T09:00:01Z", "by", "owner"));
            database.note("token-issued/" + Secrets.hash("first"), Map.of("time", "2026-03-01T09:00:00Z"));

            database.migrate(new AccessSchema());

            Tokens tokens = new TokenKeeper(database.store(), clock, "first");
            assertThat(tokens.all())
                    .containsExactly(new Token("wall", Role.VIEWER, Instant.parse("2026-03-01T09:00:01Z"), "owner"));
            assertThat(tokens.authenticate("secret")).isPresent();
            assertThat(database.count("note")).isZero();
        }
    }
}
