package io.atalaya.registry;

import io.atalaya.api.Numbers;
import io.atalaya.api.RefusedException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What Annex III asks about a vessel, its owner and its equipment, and the one form in which each value is kept. */
final class AnnexColumns {
    static final List<String> VESSEL = List.of(
            "vessel",
            "flag",
            "ircs",
            "external_marking",
            "registration",
            "cfpo",
            "uvi",
            "mmsi",
            "gt",
            "lbp",
            "loa",
            "vessel_type",
            "home_port",
            "place_of_registration",
            "gear",
            "ground",
            "association",
            "vms");
    static final List<String> OWNER = List.of(
            "owner",
            "owner_dni",
            "owner_cif",
            "owner_address",
            "owner_town",
            "owner_postcode",
            "owner_phone",
            "owner_mobile",
            "owner_fax");
    static final List<String> EQUIPMENT = List.of(
            "maker",
            "model",
            "transceiver_serial",
            "isn",
            "terminal_type",
            "installer",
            "installed",
            "in_service",
            "inta_certificate",
            "installer_certificate",
            "service_certificate");

    /** What the annex asks of every box. Either of the two names in an entry will do. */
    private static final List<String> ASKED = List.of(
            "cfr",
            "owner",
            "owner_dni or owner_cif",
            "owner_address",
            "owner_town",
            "owner_postcode",
            "owner_phone or owner_mobile",
            "owner_fax",
            "vessel",
            "registration",
            "cfpo",
            "gt",
            "lbp",
            "loa",
            "vessel_type",
            "home_port",
            "gear",
            "ground",
            "association",
            "maker",
            "model",
            "transceiver_serial or isn",
            "terminal_type",
            "installer",
            "installed",
            "in_service",
            "inta_certificate",
            "installer_certificate",
            "service_certificate");

    private static final int MAX_TEXT = 200;
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern ROUNDED = Pattern.compile("\\d[.,]\\d+E\\+\\d+");
    private static final Pattern DATE = Pattern.compile(
            "(?:(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)|(\\d\\d?)[-/.](\\d\\d?)[-/.](\\d{4}|\\d\\d))(?:[T ].*)?");

    private AnnexColumns() {}

    static List<String> missingFrom(Set<String> filled) {
        return ASKED.stream()
                .filter(entry -> Collections.disjoint(filled, List.of(entry.split(" or ", -1))))
                .toList();
    }

    static boolean isDate(String column) {
        return column.equals("installed") || column.equals("in_service") || column.equals(FleetExport.EVENT_END);
    }

    /** Applies the cells of these columns: an absent one stays, and an empty one is cleared. */
    static Map<String, String> apply(Map<String, String> current, Map<String, String> cells, List<String> columns) {
        Map<String, String> values = new HashMap<>(current);
        for (String column : columns) {
            String cell = cells.get(column);
            if (cell != null) {
                values.compute(column, (name, old) -> cell.isEmpty() ? null : keepingAccents(old, parse(column, cell)));
            }
        }
        return values;
    }

    /** The EU's export has lost its Ñs, and must not take them from a name that has them. */
    private static String keepingAccents(@Nullable String old, String fresh) {
        boolean sameButForLosses = old != null
                && old.length() == fresh.length()
                && IntStream.range(0, old.length())
                        .allMatch(i -> fresh.charAt(i) == '\uFFFD' || fresh.charAt(i) == old.charAt(i));
        return old != null && sameButForLosses ? old : fresh;
    }

    static String parse(String column, String cell) {
        return switch (column) {
            case "gt" -> measure(column, cell, 100_000);
            case "lbp", "loa" -> measure(column, cell, 500);
            case "installed", "in_service" -> date(column, cell);
            case "flag" -> flag(cell);
            case "ircs" -> text(column, cell).toUpperCase(Locale.ROOT);
            case "owner_postcode" -> cell.matches("\\d{4}") ? "0" + cell : text(column, cell);
            default -> text(column, cell);
        };
    }

    /** Its refusals do not repeat the cell, which may be a person's. */
    private static String text(String column, String cell) {
        String text =
                SPACES.matcher(Normalizer.normalize(cell, Normalizer.Form.NFC)).replaceAll(" ");
        if (text.length() > MAX_TEXT || text.chars().anyMatch(Character::isISOControl)) {
            throw new RefusedException(
                    column + " must be at most " + MAX_TEXT + " characters, none of them a control character.");
        }
        if (ROUNDED.matcher(text).matches()) {
            throw new RefusedException(
                    column + " was rounded by a spreadsheet; format the column as text and enter it again.");
        }
        return text;
    }

    private static String flag(String cell) {
        if (!cell.matches("[A-Za-z]{3}")) {
            throw new RefusedException("flag '" + cell + "' is not a country's 3 letters.");
        }
        return cell.toUpperCase(Locale.ROOT);
    }

    private static String measure(String column, String cell, int max) {
        if (max > 1000 && cell.matches("[1-9]\\d?[.,]\\d{3}")) {
            throw new RefusedException(
                    "%s '%s' could be thousands or decimals; write it with two decimals.".formatted(column, cell));
        }
        String ungrouped = cell.replaceFirst("^(\\d{1,2})[., ](\\d{3}[.,]\\d+)$", "$1$2");
        return BigDecimal.valueOf(Numbers.decimal(column, ungrouped, 0, max))
                .setScale(2, RoundingMode.HALF_UP)
                .toPlainString();
    }

    /** Reads a date with the year first or the day first. */
    static String date(String column, String cell) {
        Matcher date = DATE.matcher(cell);
        String refusal = "%s '%s' is not a date such as 31/12/2025 or 2025-12-31.".formatted(column, cell);
        if (!date.matches()) {
            throw new RefusedException(refusal);
        }
        IntUnaryOperator part = group -> Integer.parseInt(date.group(group));
        try {
            if (date.group(1) != null) {
                return LocalDate.of(part.applyAsInt(1), part.applyAsInt(2), part.applyAsInt(3))
                        .toString();
            }
            int year = part.applyAsInt(6);
            return LocalDate.of(
                            year >= 100 ? year : year + (year < 80 ? 2000 : 1900),
                            part.applyAsInt(5),
                            part.applyAsInt(4))
                    .toString();
        } catch (DateTimeException e) {
            throw new RefusedException(refusal, e);
        }
    }
}
