package io.atalaya.flux;

import io.atalaya.api.Fix;
import io.atalaya.api.language.Sentence;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The Commission's rules on a vessel and its position that the schema does not hold. */
public final class PositionRules {
    private static final Set<String> MEMBER_STATES = Set.of(
            "AUT BEL BGR CYP CZE DEU DNK ESP EST FIN FRA GRC HRV HUN IRL ITA LTU LUX LVA MLT NLD POL PRT ROU SVK SVN SWE"
                    .split(" ", -1));

    private PositionRules() {}

    /** Takes a vessel's identifiers by their schemes. */
    public static List<Finding> ofIdentifiers(Map<String, String> ids) {
        List<Finding> findings = new ArrayList<>();
        if (!ids.containsKey("CFR") && !ids.containsKey("IRCS")) {
            findings.add(Finding.error("L01-0103", Sentence.keyed("frame.no-identifier")));
        }
        ids.forEach((scheme, value) -> malformed(scheme, value).ifPresent(findings::add));
        return findings;
    }

    private static Optional<Finding> malformed(String scheme, String value) {
        return switch (scheme) {
            case "CFR" ->
                unless(
                        value.matches("[A-Z]{3}[A-Z0-9]{9}"),
                        "L01-0102",
                        Sentence.keyed("frame.bad-cfr").with("value", value));
            case "IRCS" ->
                unless(
                        value.matches("[A-Z0-9]{1,7}"),
                        "L01-0102",
                        Sentence.keyed("frame.bad-call-sign").with("value", value));
            case "EXT_MARK" ->
                unless(
                        value.length() <= 14,
                        "L01-0102",
                        Sentence.keyed("frame.long-marking").with("value", value));
            case "UVI" ->
                unless(
                                value.matches("\\d{7}"),
                                "L01-0102",
                                Sentence.keyed("frame.bad-imo-number").with("value", value))
                        .or(() -> unless(
                                hasCheckDigit(value),
                                "L01-0105",
                                Sentence.keyed("frame.imo-check-digit").with("value", value)));
            default -> Optional.empty();
        };
    }

    private static boolean hasCheckDigit(String imoNumber) {
        int sum = IntStream.range(0, 6)
                .map(i -> (7 - i) * (imoNumber.charAt(i) - '0'))
                .sum();
        return sum % 10 == imoNumber.charAt(6) - '0';
    }

    public static Optional<Finding> ofFlag(String flag) {
        return unless(
                isParty(flag), "L01-0202", Sentence.keyed("frame.bad-flag").with("flag", flag));
    }

    public static Optional<Finding> ofOwner(String party) {
        return unless(
                isParty(party), "L01-0022", Sentence.keyed("frame.bad-sender").with("sender", party));
    }

    /** A country of ISO 3166, or a body with a code that starts with X, such as the Commission's XEU. */
    public static boolean isParty(String code) {
        return code.matches("X[A-Z]{2}")
                || Locale.getISOCountries(Locale.IsoCountryCode.PART1_ALPHA3).contains(code);
    }

    /** Speed and course are demanded only of Member States' vessels. */
    public static List<Finding> ofMotion(String flag, Fix fix) {
        boolean demanded = MEMBER_STATES.contains(flag);
        return Stream.of(
                        unless(fix.speed() != null || !demanded, "L03-0320", Sentence.keyed("request.no-speed")),
                        unless(fix.course() != null || !demanded, "L03-0330", Sentence.keyed("request.no-course")),
                        unless(
                                fix.speed() == null || fix.speed() >= 0,
                                "L01-0321",
                                Sentence.keyed("request.negative-speed")),
                        unless(
                                fix.course() == null || (fix.course() >= 0 && fix.course() <= 360),
                                "L01-0331",
                                Sentence.keyed("request.bad-course")))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Finding> unless(boolean holds, String rule, Sentence otherwise) {
        return holds ? Optional.empty() : Optional.of(Finding.error(rule, otherwise));
    }
}
