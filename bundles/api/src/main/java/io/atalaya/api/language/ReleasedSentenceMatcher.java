package io.atalaya.api.language;

import static java.util.stream.Collectors.groupingBy;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;

/** Finds the keys of a detail that came with none, which may be several sentences, with others inside them. */
final class ReleasedSentenceMatcher {
    private static final Map<String, List<ReleasedTemplate>> BY_GROUP = ReleasedTemplate.ALL.stream()
            .collect(groupingBy(
                    template -> Set.of("alert", "command", "frame", "request").contains(template.group())
                            ? "sentence"
                            : template.group()));

    /** A detail may quote what a stranger sent, so the work on it is bounded. */
    private static final int LONGEST = 2500;

    private static final int MOST_TRIES = 200;

    private final Map<String, Sentence> read = new HashMap<>();
    private int tries;

    /** A full stop may be part of a name, so each is tried as the end of the first sentence until one leaves nothing unworded. */
    Sentence sentences(String text) {
        Sentence known = read.get(text);
        if (known != null) {
            return known;
        }
        Sentence best = Sentence.text(text);
        for (int end = 0;
                end < text.length() && text.length() <= LONGEST && best.unworded() > 0 && tries++ < MOST_TRIES; ) {
            int stop = text.indexOf(". ", end);
            end = stop < 0 ? text.length() : stop + 1;
            boolean toTheEnd = end == text.length();
            Optional<Sentence> first = match("sentence", text.substring(0, end), toTheEnd);
            if (first.isPresent() || !toTheEnd) {
                Sentence head = first.orElse(Sentence.text(text.substring(0, end)));
                Sentence whole = toTheEnd ? head : head.then(sentences(text.substring(end + 1)));
                // What has no template stays in one piece, unless what follows it has one.
                boolean gains = first.isPresent()
                        || !Sentence.TEXT.equals(
                                sentences(text.substring(end + 1)).key());
                best = gains && whole.unworded() < best.unworded() ? whole : best;
            }
        }
        read.put(text, best);
        return best;
    }

    private Optional<Sentence> match(String group, String text, boolean toTheEnd) {
        for (ReleasedTemplate template : BY_GROUP.getOrDefault(group, List.of())) {
            Matcher matcher = template.pattern().matcher(text);
            if ((toTheEnd || !template.isOpenEnded()) && matcher.matches()) {
                Map<String, Object> arguments = new LinkedHashMap<>();
                template.kinds()
                        .forEach((name, kind) ->
                                arguments.put(name, argument(kind, matcher.group(arguments.size() + 1))));
                return Optional.of(new Sentence(template.key(), arguments));
            }
        }
        return Optional.empty();
    }

    private Object argument(String kind, String text) {
        return kind.equals("sentence")
                ? sentences(text)
                : match(kind, text, true).<Object>map(phrase -> phrase).orElse(text);
    }
}
