package io.atalaya.flux;

import io.atalaya.api.Fix;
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
            findings.add(Finding.error("L01-0103", "The vessel has neither a CFR nor a call sign."));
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
                        "The CFR '%s' is not 3 letters and 9 letters or digits.".formatted(value));
            case "IRCS" ->
                unless(
                        value.matches("[A-Z0-9]{1,7}"),
                        "L01-0102",
                        "The call sign (ircs) '%s' is not up to 7 letters and digits.".formatted(value));
            case "EXT_MARK" ->
                unless(
                        value.length() <= 14,
                        "L01-0102",
                        "The external marking '%s' has over 14 characters.".formatted(value));
            case "UVI" ->
                unless(
                                value.matches("\\d{7}"),
                                "L01-0102",
                                "The IMO number (uvi) '%s' is not 7 digits.".formatted(value))
                        .or(() -> unless(
                                hasCheckDigit(value),
                                "L01-0105",
                                "The IMO number (uvi) %s has a wrong check digit.".formatted(value)));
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
        return unless(isParty(flag), "L01-0202", "The flag '%s' is no country's code.".formatted(flag));
    }

    public static Optional<Finding> ofOwner(String party) {
        return unless(isParty(party), "L01-0022", "The sender '%s' is no country's or body's code.".formatted(party));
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
                        unless(fix.speed() != null || !demanded, "L03-0320", "The position has no speed."),
                        unless(fix.course() != null || !demanded, "L03-0330", "The position has no course."),
                        unless(fix.speed() == null || fix.speed() >= 0, "L01-0321", "The speed is negative."),
                        unless(
                                fix.course() == null || (fix.course() >= 0 && fix.course() <= 360),
                                "L01-0331",
                                "The course is not from 0 to 360."))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Finding> unless(boolean holds, String rule, String text) {
        return holds ? Optional.empty() : Optional.of(Finding.error(rule, text));
    }
}
