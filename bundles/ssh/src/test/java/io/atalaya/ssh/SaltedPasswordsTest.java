package io.atalaya.ssh;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullAndEmptySource;
import org.junit.jupiter.params.provider.ValueSource;

class SaltedPasswordsTest {
    private static final String LONG = "contraseña".repeat(10);

    private final SaltedPasswords passwords = new SaltedPasswords();

    @Test
    void eachHashHasItsOwnSaltAndEveryCharacterCounts() {
        String hash = passwords.encryptPassword(LONG);
        assertThat(hash).matches("\\$2y\\$11\\$[./A-Za-z0-9]{53}").isNotEqualTo(passwords.encryptPassword(LONG));
        assertThat(passwords.checkPassword(LONG, hash)).isTrue();
        assertThat(passwords.checkPassword(LONG + ".", hash)).isFalse();
    }

    /** The last two are 11 letters: as Karaf reads them from UTF-8, and with the accent apart. */
    @ParameterizedTest
    @ValueSource(strings = {"", "x", "elevenchars", "contrase\u00c3\u00b1a1", "contrasen\u0303a1"})
    void theHashOfAShortPasswordSaysSoAndStillWorks(String password) {
        String hash = passwords.encryptPassword(password);
        assertThat(hash).matches("\\$2y\\$11\\$tooShort[./A-Za-z0-9]{45}").matches(SaltedPasswords::isShort);
        assertThat(passwords.checkPassword(password, hash)).isTrue();
    }

    @Test
    void twelveCharactersAreEnough() {
        assertThat(SaltedPasswords.isShort(passwords.encryptPassword("contraseña12")))
                .isFalse();
    }

    /** FIPS 180's digest of "abc", as release 1.0 wrote it. */
    @Test
    void aReleasedHashLogsInButIsNoPasswordItself() {
        String released = "BA7816BF8F01CFEA414140DE5DAE2223B00361A396177A9CB410FF61F20015AD";
        assertThat(passwords.checkPassword("abc", released)).isTrue();
        assertThat(passwords.checkPassword("abd", released)).isFalse();
        assertThat(passwords.checkPassword(released, released)).isFalse();
    }

    @ParameterizedTest
    @NullAndEmptySource
    @ValueSource(strings = {"$", "$2y$11$cut", "abc"})
    void aDamagedHashLetsNobodyIn(String hash) {
        assertThat(passwords.checkPassword("abc", hash)).isFalse();
    }
}
