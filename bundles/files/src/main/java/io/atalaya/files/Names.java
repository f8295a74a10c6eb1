package io.atalaya.files;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** Normalises text, so that names which look the same compare equal. */
public final class Names {
    private static final Pattern SPACES = Pattern.compile("[\\s\\h\\v]+");
    private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cc}\\p{Cf}&&[^\\s]]");
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");

    private Names() {}

    /** Returns the one form in which text is kept: composed accents, single spaces, and nothing invisible. */
    public static String clean(String text) {
        if (isPlain(text)) {
            return text;
        }
        String visible = INVISIBLE.matcher(text).replaceAll("");
        return Normalizer.normalize(SPACES.matcher(visible).replaceAll(" ").strip(), Normalizer.Form.NFC);
    }

    /** Returns the form in which text is searched: also without case, accents or typographic marks. */
    public static String folded(String text) {
        String plain = clean(text).replaceAll("[‘’´`]", "'").replaceAll("\\p{Pd}", "-");
        return ACCENTS.matcher(Normalizer.normalize(plain, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    /** A fast path, which most of a large file's cells take. */
    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
                return false;
            }
        }
        return !text.startsWith(" ") && !text.endsWith(" ") && !text.contains("  ");
    }
}
