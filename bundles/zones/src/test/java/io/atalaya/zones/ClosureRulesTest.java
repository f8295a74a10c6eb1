package io.atalaya.zones;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.BadValueException;
import io.atalaya.api.register.Vessel;
import io.atalaya.api.watch.ClosureRules;
import io.atalaya.api.watch.VesselFacts;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClosureRulesTest {
    private static final Instant NOON = Instant.parse("2026-03-15T12:00:00Z");

    static Map<String, String> texts(String rules) {
        return Stream.of(rules.split(" & ", -1))
                .map(rule -> rule.split("=", 2))
                .collect(Collectors.toMap(rule -> rule[0], rule -> rule[1]));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            until=31/03/2025                               | 2025-03-31T23:59:59Z | true  | 2025-04-01T00:00:00Z
            until=31/03/2025 & timezone=europe/madrid      | 2025-03-31T21:59:59Z | true  | 2025-03-31T22:00:00Z
            until=31 de marzo de 2025 & timezone=Canarias  | 2025-03-31T23:00:00Z | false |
            until=2025-03-31 00:00:00                      | 2025-03-31T12:00:00Z | true  | 2025-04-01T00:00:00Z
            until=31/03/2025 24:00                         | 2025-03-31T12:00:00Z | true  | 2025-04-01T00:00:00Z
            until=2025-03-31T00:00                         | 2025-03-31T00:00:00Z | false |
            from=20250331 & timezone=UTC+1                 | 2025-03-30T22:59:59Z | false | 2025-03-30T23:00:00Z
            from=31/3/25 12:00 & timezone=Europe/Madrid    | 2025-01-01T00:00:00Z | false | 2025-03-31T10:00:00Z
            from=2025-03-31T12:00Z & timezone=peninsular   | 2025-01-01T00:00:00Z | false | 2025-03-31T12:00:00Z
            season=11-01/02-29                             | 2026-12-31T23:59:59Z | true  | 2027-03-01T00:00:00Z
            season=nov-feb                                 | 2028-02-29T12:00:00Z | true  | 2028-03-01T00:00:00Z
            season=1/11 - 28/2                             | 2028-02-29T12:00:00Z | false | 2028-11-01T00:00:00Z
            season=02-29/03-31                             | 2027-02-28T12:00:00Z | false | 2027-03-01T00:00:00Z
            season=02-29/02-29                             | 2025-01-01T00:00:00Z | false | 2028-02-29T00:00:00Z
            season=del 1 de mayo al 15 de junio y octubre  | 2026-06-16T00:00:00Z | false | 2026-10-01T00:00:00Z
            season=05-01/06-30 & from=2040-06-01           | 2026-05-05T00:00:00Z | false | 2040-06-01T00:00:00Z
            season=05-01/06-30 & until=2026-12-31          | 2026-07-01T00:00:00Z | false |
            season=01-01/12-31                             | 2026-07-01T00:00:00Z | true  |
            """)
    void itIsInForceOnItsOwnDays(String written, Instant time, boolean inForce, @Nullable Instant nextChange) {
        ClosureRules rules = ClosureRules.parse(texts(written));

        assertThat(rules.judge(time, VesselFacts.UNKNOWN).concerned()).isEqualTo(inForce);
        assertThat(rules.nextChange(time)).isEqualTo(Optional.ofNullable(nextChange));
        assertThat(ClosureRules.parse(rules.texts())).isEqualTo(rules);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gears=OTB PTB                    | gear=OTB                           | CONCERNED
            gears=arrastre                   | gear=PS & subsidiary_gears=GNS, otm | CONCERNED
            gears=Arrastre de fondo y dragas | gear=PS & subsidiary_gears=NK      | NOT_CONCERNED
            gears=bottom trawls              | gear=OTM                           | NOT_CONCERNED
            gears=trawl                      | gear=ARRASTRE DE FONDO             | CONCERNED
            gears=trawl                      | gear=Artes menores                 | NOT_CONCERNED
            gears=hooks and lines            | gear=LLS                           | CONCERNED
            gears=GNS                        | gear=GTR                           | NOT_CONCERNED
            gears=redes de enmalle           | gear=GTR                           | CONCERNED
            gears=OTB                        | gear=arrastre                      | GEAR_UNKNOWN
            gears=OTB                        | gear=TX                            | GEAR_UNKNOWN
            gears=OTB                        | gear=NK & subsidiary_gears=GNS     | GEAR_UNKNOWN
            gears=OTB                        | subsidiary_gears=OTB               | CONCERNED
            gears=todas                      | flag=ESP                           | CONCERNED
            gears=OTB & flags=España y PT    | flag=PRT                           | GEAR_UNKNOWN
            gears=OTB & flags=ESP PRT        | flag=FRA                           | NOT_CONCERNED
            flags=Trinidad y Tobago          | gear=OTB                           | FLAG_UNKNOWN
            gears=OTB & flags=ESP            | ircs=EA4876                        | GEAR_AND_FLAG_UNKNOWN
            exempt=ea-4876; FXCL             | ircs=EA4876                        | NOT_CONCERNED
            exempt=ESP000000002 ESP000000001 | ircs=EA4876                        | NOT_CONCERNED
            exempt=ESP000000002              | ircs=EA4876                        | CONCERNED
            """)
    void itConcernsAVesselUnlessSomethingKnownExcusesIt(String written, String vessel, ClosureRules.Verdict verdict) {
        ClosureRules rules = ClosureRules.parse(texts(written));

        assertThat(rules.judge(NOON, VesselFacts.of(new Vessel("ESP000000001", texts(vessel)))))
                .isEqualTo(verdict);
        assertThat(ClosureRules.parse(rules.texts())).isEqualTo(rules);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            until=03/31/2025                   | until '03/31/2025' is not a time
            from=2025                          | from '2025' is not a time
            from=2025-04-01 & until=2025-03-31 | until 2025-03-31 does not come after from 2025-04-01
            season=01-11/28-02                 | MM-DD/MM-DD
            season=02-30/03-31                 | MM-DD/MM-DD
            season=invierno                    | MM-DD/MM-DD
            timezone=Europe/Vigo               | timezone 'Europe/Vigo'
            gears=OTB, OBT                     | gears 'OBT'
            gears=NK                           | gears 'NK'
            flags=SPA                          | flags 'SPA'
            exempt=ESP00000001                 | exempt 'ESP00000001'
            """)
    void aBadValueIsRefusedWithItsCause(String written, String cause) {
        assertThatThrownBy(() -> ClosureRules.parse(texts(written)))
                .isInstanceOf(BadValueException.class)
                .hasMessageContaining(cause);
    }
}
