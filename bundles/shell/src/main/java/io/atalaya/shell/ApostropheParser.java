package io.atalaya.shell;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.karaf.shell.api.console.CommandLine;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.parsing.DefaultParser;

/**
 * Karaf's shell takes every apostrophe for a quote, even between double quotes. This one lets {@code "L'ESCALA"},
 * {@code L'ESCALA} and {@code 42°14'26"N} through as typed.
 */
final class ApostropheParser extends DefaultParser {
    /** Stand-ins of the same length, so that the cursor stays where it is. */
    private static final char BARE = '\uE000';

    private static final char QUOTED = '\uE001';
    private static final char SECONDS = '\uE002';

    private static final Pattern PART = Pattern.compile("(?s)\\\\."
            + "|(?<angle>(?<=\\d)[°º][\\d.,]+'(?:[\\d.,]+(?:\"|''))?)"
            + "|(?<quoted>\"(?:[^\"\\\\]++|\\\\.)*+\")"
            + "|(?<elision>(?<=\\p{L})'(?=\\p{L}))"
            + "|'[^']*+'");

    @Override
    public CommandLine parse(Session session, String command, int cursor) {
        return super.parse(session, masked(command), cursor);
    }

    @Override
    public String preprocess(Session session, CommandLine line) {
        return super.preprocess(session, line)
                .replace(String.valueOf(BARE), "\\'")
                .replace(String.valueOf(QUOTED), "\"\\'\"")
                .replace(String.valueOf(SECONDS), "\\\"");
    }

    private static String masked(String command) {
        Matcher part = PART.matcher(command);
        StringBuilder masked = new StringBuilder();
        while (part.find()) {
            String text = part.group();
            if (part.group("quoted") != null) {
                // Inside $(...) a quote is the shell's own.
                text = text.contains("$(") ? text : text.replace('\'', QUOTED);
            } else if (part.group("angle") != null || part.group("elision") != null) {
                text = text.replace('\'', BARE).replace('"', SECONDS);
            }
            part.appendReplacement(masked, Matcher.quoteReplacement(text));
        }
        return part.appendTail(masked).toString();
    }
}
