package io.atalaya.api.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** One sentence in each language, with each argument as {@code {name}}. */
public record Wording(String english, String spanish) {
    public static final Pattern ARGUMENT = Pattern.compile("\\{(\\w+)(?::\\w+)?}");

    /** Reads a file in which each key is followed by a line of English and a line of Spanish. */
    public static Map<String, Wording> read(URL file) {
        try (InputStream in = file.openStream()) {
            return parse(UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(in.readAllBytes()))
                    .toString());
        } catch (CharacterCodingException e) {
            throw new RefusedException("It is not UTF-8.", e);
        } catch (IOException e) {
            throw new RefusedException("It cannot be read: " + Failures.describe(e), e);
        }
    }

    static Map<String, Wording> parse(String text) {
        List<String> lines = text.replace("\uFEFF", "")
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
        Map<String, Wording> all = new LinkedHashMap<>();
        for (int i = 0; i < lines.size(); i += 3) {
            String key = lines.get(i).stripTrailing();
            if (!key.matches("[\\w-]+(\\.[\\w-]+)+")) {
                throw new RefusedException(
                        "'" + key.strip() + "' is not a key such as alert.zone-entry, at the start of its line.");
            }
            if (i + 2 >= lines.size() || !isIndented(lines.get(i + 1)) || !isIndented(lines.get(i + 2))) {
                throw new RefusedException(key + " needs an indented line of English and one of Spanish.");
            }
            Wording wording =
                    new Wording(lines.get(i + 1).strip(), lines.get(i + 2).strip());
            if (!argumentsOf(wording.english).equals(argumentsOf(wording.spanish))) {
                throw new RefusedException("The English and the Spanish of " + key + " have different arguments.");
            }
            if (all.put(key, wording) != null) {
                throw new RefusedException(key + " comes twice.");
            }
        }
        return all;
    }

    private static boolean isIndented(String line) {
        return Character.isWhitespace(line.charAt(0));
    }

    private static Set<String> argumentsOf(String words) {
        return ARGUMENT.matcher(words).results().map(found -> found.group(1)).collect(toSet());
    }

    /** Drops the kinds by which release 1.1 matched its arguments. */
    Wording withoutKinds() {
        return new Wording(ARGUMENT.matcher(english).replaceAll("{$1}"), spanish);
    }
}
