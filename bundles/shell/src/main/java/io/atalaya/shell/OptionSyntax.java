package io.atalaya.shell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Option;

/**
 * Tells a command's options from its arguments.
 *
 * @param valued the options that take the next word as their value
 */
record OptionSyntax(Set<String> valued, Set<String> repeatable) {
    static OptionSyntax of(Class<?> command) {
        List<Option> valued = Stream.<Class<?>>iterate(command, Objects::nonNull, Class::getSuperclass)
                .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
                .filter(field -> field.isAnnotationPresent(Option.class) && field.getType() != boolean.class)
                .map(field -> field.getAnnotation(Option.class))
                .toList();
        return new OptionSyntax(
                valued.stream().map(Option::name).collect(Collectors.toUnmodifiableSet()),
                valued.stream().filter(Option::multiValued).map(Option::name).collect(Collectors.toUnmodifiableSet()));
    }

    /** Returns an option that takes one value and has been given two. Karaf would keep the last, and say nothing. */
    Optional<String> givenTwice(List<?> words) {
        Map<String, String> values = new HashMap<>();
        Iterator<String> remaining = words.stream()
                .map(String::valueOf)
                .takeWhile(word -> !word.equals("--"))
                .iterator();
        while (remaining.hasNext()) {
            String[] option = remaining.next().split("=", 2);
            if (valued.contains(option[0]) && (option.length == 2 || remaining.hasNext())) {
                String value = option.length == 2 ? option[1] : remaining.next();
                if (!repeatable.contains(option[0])
                        && !values.computeIfAbsent(option[0], first -> value).equals(value)) {
                    return Optional.of(option[0]);
                }
            }
        }
        return Optional.empty();
    }

    /** Moves the options to the front. Whatever follows a bare {@code --} is an argument. */
    <T> List<T> optionsFirst(List<T> words) {
        List<T> options = new ArrayList<>();
        List<T> arguments = new ArrayList<>();
        for (Iterator<T> remaining = words.iterator(); remaining.hasNext(); ) {
            T word = remaining.next();
            String text = String.valueOf(word);
            if (text.equals("--")) {
                remaining.forEachRemaining(arguments::add);
            } else if (!text.startsWith("--")) {
                arguments.add(word);
            } else if (!valued.contains(text)) {
                options.add(word);
            } else if (remaining.hasNext()) {
                options.addAll(Arrays.asList(word, remaining.next()));
            } else {
                // Alone, so that it cannot take an argument for its missing value.
                return List.of(word);
            }
        }
        options.addAll(arguments);
        return options;
    }

    /** Returns the words that decide how the last, unfinished one completes. */
    List<String> contextOfLast(List<String> words) {
        int last = words.size() - 1;
        if (last > 0 && valued.contains(words.get(last - 1))) {
            return words.subList(last - 1, words.size());
        }
        if (words.get(last).startsWith("-")) {
            return words.subList(last, words.size());
        }
        return Stream.concat(optionsFirst(words.subList(0, last)).stream(), Stream.of(words.get(last)))
                .toList();
    }
}
