package io.atalaya.settings.parts;

import java.util.Optional;
import java.util.stream.Stream;

/** A part's one name, such as {@code iridium-main}, from which its file's name and its PID follow. */
public record PartName(String text) implements Comparable<PartName> {
    static final String PREFIX = "atalaya.";
    static final String SUFFIX = ".cfg";

    /** Takes the name itself, the file's name or the PID. */
    public static PartName of(String typed) {
        return new PartName(typed.replaceFirst("^atalaya\\.", "")
                .replaceFirst("\\.cfg$", "")
                .replaceFirst("^([^-~]*)~", "$1-"));
    }

    public String kind() {
        return text.split("-", 2)[0];
    }

    /** Returns {@code main} for {@code iridium-main}, and nothing for a part that is the only one of its kind. */
    public Optional<String> instance() {
        return Stream.of(text.split("-", 2)).skip(1).findFirst();
    }

    String fileName() {
        return PREFIX + text + SUFFIX;
    }

    String pid() {
        return PREFIX + text.replaceFirst("-", "~");
    }

    @Override
    public int compareTo(PartName other) {
        return text.compareTo(other.text);
    }

    @Override
    public String toString() {
        return text;
    }
}
