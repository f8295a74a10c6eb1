package io.atalaya.shell;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.shell.spi.SelectiveListing;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionSyntaxTest {
    private final OptionSyntax syntax = OptionSyntax.of(SelectiveListing.class);

    @ParameterizedTest
    @CsvSource({
        "T --json, --json T",
        "T --from A B --to C, --from A --to C T B",
        "T -- --json, T --json",
        "T --limit=3, --limit=3 T",
        "T --from, --from"
    })
    void optionsMayFollowArguments(String typed, String passedOn) {
        assertThat(syntax.optionsFirst(List.of(typed.split(" ", -1)))).containsExactly(passedOn.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource({"T --js, --js", "T --terminal 01, --terminal 01", "T --json U, --json T U"})
    void completionSeesOnlyWhatDecidesTheLastWord(String typed, String passedOn) {
        assertThat(syntax.contextOfLast(List.of(typed.split(" ", -1)))).containsExactly(passedOn.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource({
        "--type a --type b, --type",
        "--type=a T --type b, --type",
        "--type a --type a,",
        "--set a --set b,",
        "--set --type --type a,",
        "--type a -- --type b,"
    })
    void anOptionThatTakesOneValueIsNotGivenTwo(String typed, @Nullable String refused) {
        assertThat(new OptionSyntax(Set.of("--type", "--set"), Set.of("--set"))
                        .givenTwice(List.of(typed.split(" ", -1))))
                .isEqualTo(Optional.ofNullable(refused));
    }
}
