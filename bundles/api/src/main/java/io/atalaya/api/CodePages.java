package io.atalaya.api;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.charset.Charset;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Guesses the code page of text that is not Unicode. */
final class CodePages {
    /** What Excel saves as CSV, as CSV (MS-DOS) and as CSV (Macintosh). */
    private static final List<Charset> CODE_PAGES = Stream.of("windows-1252", "IBM850", "x-MacRoman")
            .filter(Charset::isSupported)
            .map(Charset::forName)
            .toList();

    private static final String LETTERS = "ÁÉÍÓÚÜÑÇÀÈÒÃÕÂÊÔÏÄÖÅØÆáéíóúüñçàèòãõâêôïäöåøæËÎÛëîûºª°’“”–€·";

    private static final String SPANISH = "ÁÉÍÓÚÑáéíóúñ";

    private CodePages() {}

    /** Takes the page that gives the most letters, of equals the one whose letters fit best, and of equals again the first. */
    static Charset guess(byte[] text) {
        return Collections.max(
                CODE_PAGES,
                Comparator.<Charset>comparingLong(page -> count(text, page, (letter, at) -> true))
                        .thenComparingLong(page -> count(text, page, (letter, at) -> fits(letter, page, text, at))));
    }

    private static long count(byte[] text, Charset page, BiPredicate<Character, Integer> counts) {
        byte[] codes = new byte[256];
        IntStream.range(0, codes.length).forEach(code -> codes[code] = (byte) code);
        String characters = new String(codes, page);
        return IntStream.range(0, text.length)
                .filter(at -> text[at] < 0)
                .filter(at -> {
                    char letter = characters.charAt(text[at] & 0xFF);
                    return LETTERS.indexOf(letter) >= 0 && counts.test(letter, at);
                })
                .count();
    }

    /** Tells PEÑA from PEäA, and María from Mar’a. The rarer pages are believed only for Spanish letters. */
    private static boolean fits(char letter, Charset page, byte[] text, int at) {
        boolean usualPage = page.equals(CODE_PAGES.get(0));
        if (usualPage == (SPANISH.indexOf(letter) >= 0)) {
            return usualPage;
        }
        String before = new String(text, Math.max(0, at - 2), Math.min(2, at), US_ASCII);
        String after = new String(text, at + 1, Math.min(2, text.length - at - 1), US_ASCII);
        if (Character.isUpperCase(letter)) {
            return !before.matches("(?s).?[a-z]");
        }
        if (Character.isLowerCase(letter)) {
            return !before.matches("[A-Z]{2}") && !after.matches("(?s)[A-Z].?");
        }
        boolean insideAWord = before.matches("(?s).?[A-Za-z]") && after.matches("(?s)[a-z].?");
        return !insideAWord || before.matches("(?i)\\W?[dlos]") || after.matches("s\\W?");
    }
}
