package io.atalaya.api.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SettingTest {
    private static final Setting<Integer> PORT =
            Setting.port("port", "The port.").byDefault(4000).perNode();
    private static final Setting<String> HEADER =
            Setting.text("header.NAME", "A header.").secret();
    static final List<Setting<?>> SHARED = List.of(PORT.describedAs("Another's port."), Tls.TRUST_STORE);

    private enum Colour {
        RED,
        SEA_GREEN
    }

    private static <T> T read(Setting<T> setting, String text) {
        return Settings.read(Map.of(setting.key(), text), settings -> settings.get(setting));
    }

    @Test
    void anEmptyValueGivesTheDefault() {
        assertThat(read(PORT, " 25 ")).isEqualTo(25);
        assertThat(read(PORT, " ")).isEqualTo(4000);
        assertThat(Settings.<Boolean>read(Map.of("port", ""), settings -> settings.has(PORT)))
                .isFalse();
        assertThatThrownBy(() -> read(PORT.withoutDefault(), "")).hasMessage("port is not set.");
    }

    @Test
    void aRefusalNamesTheKeyAsItWasGiven() {
        assertThatThrownBy(() -> read(Setting.port("NAME.port", "").named("FRA"), "0"))
                .hasMessage("FRA.port '0' is not a whole number from 1 to 65535.");
    }

    @Test
    void eachTypeReadsItsText() {
        assertThat(read(Setting.seconds("wait", ""), "90")).isEqualTo(Duration.ofSeconds(90));
        assertThat(read(Setting.flag("on", ""), "sí")).isTrue();
        assertThat(read(Setting.list("sizes", "", (key, item) -> item.length()), "a, bb  ccc,"))
                .containsExactly(1, 2, 3);
        assertThat(read(Setting.listenAddress("host", ""), "localhost")).isEqualTo("127.0.0.1");
        assertThat(read(Setting.address("address", ""), "::1")).isEqualTo("0:0:0:0:0:0:0:1");
        assertThat(read(Setting.peers("peers", ""), "")).isEqualTo(PeerList.LOOPBACK);
        assertThat(read(Setting.file("file", ""), "etc/a.pem")).isAbsolute().endsWithRaw(Path.of("etc/a.pem"));
    }

    @Test
    void aChoiceOffersWhatItAccepts() {
        Setting<Colour> colour = Setting.choice("colour", Colour.class, "");

        assertThat(colour.choices())
                .containsExactly("red", "sea-green")
                .map(colour::parse)
                .containsExactly(Colour.RED, Colour.SEA_GREEN);
        assertThatThrownBy(() -> colour.parse("blue")).hasMessage("colour 'blue' is not one of red, sea-green.");
    }

    @Test
    void aRefinementKeepsTheOtherTraits() {
        Setting<String> refined =
                PORT.secret().offering(List.of("25")).describedAs("Ours.").map(port -> ":" + port);

        assertThat(refined)
                .extracting(
                        Setting::key,
                        Setting::description,
                        Setting::type,
                        Setting::choices,
                        Setting::defaultText,
                        Setting::isSecret,
                        Setting::isPerNode)
                .containsExactly("port", "Ours.", Setting.Type.NUMBER, List.of("25"), Optional.of("4000"), true, true);
        assertThat(refined.parse("25")).isEqualTo(":25");
        assertThat(PORT.isSecret()).isFalse();
    }

    @Test
    void aKeyWithANameStandsForMany() {
        assertThat(HEADER.nameIn("header.X-Token")).contains("X-Token");
        assertThat(HEADER.nameIn("headerX-Token")).isEmpty();
        assertThat(HEADER.named("X-Token").isSecret()).isTrue();
        assertThat(PORT.nameIn("port")).contains("");
        assertThat(PORT.nameIn("mtport")).isEmpty();
        assertThat(Settings.<List<String>>read(
                        Map.of("header.B", "1", "header.A", "2", "service.pid", "x"),
                        settings -> settings.namesOf(HEADER)))
                .containsExactly("A", "B");
    }

    @Test
    void aClassDeclaresItsFieldsAndListsInOrderAndEachKeyOnce() {
        assertThat(Setting.declaredIn(SettingTest.class)).containsExactly(PORT, HEADER, Tls.TRUST_STORE);
    }
}
