package io.atalaya.api.language;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.internal.Wordings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The pattern of one of release 1.1's English sentences.
 *
 * @param kinds of its arguments, by name, in the order of the pattern's groups
 */
record ReleasedTemplate(String key, String english, Pattern pattern, Map<String, String> kinds) {
    private static final Pattern ARGUMENT = Pattern.compile("\\{(\\w+)(?::(\\w+))?}");

    static final List<ReleasedTemplate> ALL = Wordings.released().entrySet().stream()
            .map(entry -> of(entry.getKey(), entry.getValue().english()))
            .toList();

    private static ReleasedTemplate of(String key, String english) {
        Map<String, String> kinds = new LinkedHashMap<>();
        StringBuilder pattern = new StringBuilder();
        Matcher argument = ARGUMENT.matcher(english);
        int end = 0;
        for (; argument.find(); end = argument.end()) {
            String kind = requireNonNullElse(argument.group(2), Sentence.TEXT);
            kinds.put(argument.group(1), kind);
            pattern.append(Pattern.quote(english.substring(end, argument.start())))
                    .append(patternOf(kind));
        }
        pattern.append(Pattern.quote(english.substring(end)));
        return new ReleasedTemplate(key, english, Pattern.compile(pattern.toString(), Pattern.DOTALL), kinds);
    }

    private static String patternOf(String kind) {
        return switch (kind) {
            case "number" -> "(-?\\d+(?:\\.\\d+)?)";
            case "word" -> "(\\S+?)";
            case "time" -> "([-+\\d]+T[\\d:.]+Z(?: by the carrier's clock)?)";
            default -> "(.*?)";
        };
    }

    String group() {
        return key.substring(0, key.indexOf('.'));
    }

    /** One that ends in an argument takes all the rest of a detail. */
    boolean isOpenEnded() {
        return english.endsWith("}");
    }
}
