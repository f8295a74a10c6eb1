package io.atalaya.settings.parts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.atalaya.api.Bytes;
import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.config.PartKind;
import io.atalaya.api.config.Setting;
import io.atalaya.settings.SettingsFile;
import io.atalaya.settings.SettingsText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What is known of a part's keys. With no {@link PartKind}, as for a carrier of an earlier release, each may be a secret. */
public record Declared(@Nullable PartKind<?> kind) {
    private static final String HIDDEN = "(set)";
    private static final int COMMENT_WIDTH = 120;

    public List<Setting<?>> settings() {
        return kind == null ? List.of() : kind.settings();
    }

    public Optional<Setting<?>> find(String key) {
        for (Setting<?> setting : settings()) {
            Optional<String> name = setting.nameIn(key);
            if (name.isPresent()) {
                return Optional.of(setting.named(name.get()));
            }
        }
        return Optional.empty();
    }

    /** A password under a misspelt key is still a password. */
    boolean isSecret(String key) {
        return find(key).map(Setting::isSecret).orElse(true);
    }

    boolean isOfType(String key, Setting.Type type) {
        return find(key).filter(setting -> setting.type() == type).isPresent();
    }

    /** Returns as much of a written value as may be shown. A URL loses its login and its query and, if it is a secret, its path. */
    public String shown(String key, String written) {
        String value = SettingsText.valueOf(written);
        if (!isOfType(key, Setting.Type.URL)) {
            return isSecret(key) ? HIDDEN : value;
        }
        String bare = value.replaceFirst("//[^/]*@", "//").replaceFirst("[?;#].*", "");
        if (bare.contains("@") || (isSecret(key) && !bare.contains("://"))) {
            return HIDDEN;
        }
        return isSecret(key) ? bare.replaceFirst("(://[^/]*)/.*", "$1") : bare;
    }

    /** Returns a new part's file, in which each key is explained and none is set. */
    Bytes template() {
        StringBuilder text = new StringBuilder(kind == null ? "" : comment(kind.description()));
        settings()
                .forEach(setting -> text.append('\n')
                        .append(comment(setting.description()))
                        .append(("#" + setting.key() + " = "
                                        + setting.defaultText().orElse(""))
                                .strip())
                        .append('\n'));
        return Bytes.of(text.toString().getBytes(UTF_8));
    }

    private static String comment(String text) {
        return text.replaceAll("\\s+", " ").replaceAll("(.{1," + COMMENT_WIDTH + "}|\\S+)( |$)", "# $1\n");
    }

    /** Returns a file with some values as they are to be written. An empty one keeps its line only if its key is declared. */
    Bytes edit(Bytes file, Map<String, Optional<String>> changes) {
        SettingsText text = new SettingsText(file.toArray());
        changes.forEach((key, written) -> {
            if (written.isEmpty()
                    && settings().stream().noneMatch(setting -> setting.key().equals(key))) {
                text.remove(key);
            } else if (!written.equals(Optional.ofNullable(text.written().get(key)))) {
                text.set(key, written.orElse(""));
            }
        });
        return text.bytes();
    }

    /** Refuses a file that its part would refuse, or in which a value or a file that one names is bad. */
    void check(PartName part, Bytes file) {
        SettingsFile read = SettingsFile.read(file.toArray(), SettingsFile::variable);
        if (read.fault() != null) {
            throw new RefusedException(read.fault());
        }
        if (kind != null) {
            // The misspelling is the likelier cause of any other fault.
            read.meant().keySet().stream()
                    .filter(key -> !key.contains("."))
                    .sorted()
                    .forEach(this::require);
            kind.checkValues(part.text(), read.meant());
        }
    }

    /** Returns what {@link #check} refuses a file for. */
    Optional<String> faultOf(PartName part, Bytes file) {
        try {
            check(part, file);
            return Optional.empty();
        } catch (RefusedException e) {
            return Optional.of(Failures.describe(e));
        }
    }

    /** Says why a change may be a mistake. A former file that cannot be read says nothing of that. */
    Optional<String> caution(@Nullable Bytes before, Bytes after) {
        try {
            return kind == null
                    ? Optional.empty()
                    : kind.cautionOfValues(before == null ? null : meant(before), meant(after));
        } catch (RefusedException e) {
            return Optional.empty();
        }
    }

    static Map<String, Object> meant(Bytes file) {
        return SettingsFile.read(file.toArray(), SettingsFile::variable).meant();
    }

    /** Refuses a key that is not declared, and a value that is bad by itself, even if the part does not read it now. */
    void checkValue(String key, String value) {
        if (kind == null) {
            return;
        }
        Setting<?> setting = require(key);
        if (!value.isBlank()
                && setting.parse(value.strip()) instanceof Path path
                && setting.type() == Setting.Type.FILE
                && !(Files.isRegularFile(path) && Files.isReadable(path))) {
            throw new RefusedException(key + ": " + path + " is no file that the gateway's user can read.");
        }
    }

    private Setting<?> require(String key) {
        return find(key)
                .orElseThrow(() -> new RefusedException("%s is not a setting; there are: %s."
                        .formatted(
                                key,
                                settings().stream().map(Setting::key).sorted().collect(joining(", ")))));
    }
}
