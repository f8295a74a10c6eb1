package io.atalaya.ssh;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Karaf's shell takes every apostrophe for a quote, even between double quotes. This lets {@code "L'ESCALA"}, {@code L'ESCALA}
 * and {@code 42°14'26"N} through in a one-line command. The interactive shell offers no place to do the same.
 */
final class Apostrophes {
    private static final Pattern PART = Pattern.compile("(?s)\\\\."
            + "|(?<bare>(?<=\\d)[°º][\\d.,]+'(?:[\\d.,]+(?:\"|''))?|(?<=\\p{L})'(?=\\p{L}))"
            + "|(?<quoted>\"(?:[^\"\\\\]++|\\\\.)*+\")"
            + "|'[^']*+'");

    private Apostrophes() {}

    static String escaped(String line) {
        if (!line.stripLeading().startsWith("vms:")) {
            return line;
        }
        Matcher part = PART.matcher(line);
        StringBuilder escaped = new StringBuilder();
        while (part.find()) {
            String text = part.group();
            // Inside $(...) a quote is the shell's own.
            if (part.group("quoted") != null && !text.contains("$(")) {
                text = text.replaceAll("\\\\?'", "\"\\\\'\"");
            } else if (part.group("bare") != null) {
                text = text.replaceAll("['\"]", "\\\\$0");
            }
            part.appendReplacement(escaped, Matcher.quoteReplacement(text));
        }
        return part.appendTail(escaped).toString();
    }
}
