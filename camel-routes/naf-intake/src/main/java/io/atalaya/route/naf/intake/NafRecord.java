package io.atalaya.route.naf.intake;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.atalaya.api.Bytes;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.language.Sentence;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The fields of a message (Regulation 433/2012, annex X), in any order. An empty value counts as none. */
record NafRecord(Map<String, String> fields) {
    private static final String START = "//SR//";
    private static final String END = "ER//";
    private static final Pattern FIELD = Pattern.compile("(?s)\\G([A-Z][A-Z0-9])/(.*?)//(?=[A-Z][A-Z0-9]/)");

    /** Whatever is in a vessel's name or marking, it must not cost the position. */
    private static final Set<String> FREE_TEXT = Set.of("NA", "XR");

    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    static NafRecord read(Bytes message, BiConsumer<String, String> trace) throws FrameException {
        String text = decode(message).strip();
        if (!text.startsWith(START) || !text.endsWith("//" + END) || text.length() < START.length() + END.length()) {
            throw FrameException.malformed(Sentence.keyed("frame.no-record"));
        }
        Map<String, String> fields = new LinkedHashMap<>();
        Matcher field = FIELD.matcher(text).region(START.length(), text.length());
        int end = START.length();
        while (field.find() && (FREE_TEXT.contains(field.group(1)) || !hasAsciiControl(field.group(2)))) {
            String code = field.group(1);
            trace.accept(code, field.group(2));
            String value = CONTROL.matcher(field.group(2)).replaceAll(" ").strip();
            if (!value.isEmpty()
                    && !fields.computeIfAbsent(code, first -> value).equals(value)
                    && !FREE_TEXT.contains(code)) {
                throw FrameException.malformed(
                        Sentence.keyed("frame.field-twice").with("field", code));
            }
            end = field.end();
        }
        if (end != text.length() - END.length()) {
            throw FrameException.malformed(Sentence.keyed("frame.no-field").with("character", end + 1));
        }
        return new NafRecord(fields);
    }

    private static boolean hasAsciiControl(String value) {
        return value.chars().anyMatch(character -> character < ' ');
    }

    /** NAF is ISO 8859-1, but some centres send names in UTF-8. */
    private static String decode(Bytes message) {
        String unicode = new String(message.toArray(), UTF_8);
        return unicode.indexOf('\uFFFD') < 0
                ? unicode.replace("\uFEFF", "")
                : new String(message.toArray(), ISO_8859_1);
    }

    Optional<String> optional(String code, String pattern) throws FrameException {
        String value = fields.get(code);
        if (value != null && !value.matches(pattern)) {
            throw bad(code);
        }
        return Optional.ofNullable(value);
    }

    String required(String code, String pattern) throws FrameException {
        return optional(code, pattern)
                .orElseThrow(() -> FrameException.malformed(
                        Sentence.keyed("frame.field-missing").with("field", code)));
    }

    FrameException bad(String code) {
        return FrameException.malformed(
                Sentence.keyed("frame.bad-field").with("field", code).with("value", fields.get(code)));
    }
}
