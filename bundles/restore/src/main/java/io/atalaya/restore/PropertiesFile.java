package io.atalaya.restore;

import io.atalaya.api.TextFiles;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;

/** Reads a file of {@code etc/} with no gateway to resolve its variables. */
final class PropertiesFile {
    private PropertiesFile() {}

    /** A file that is missing has no keys. */
    static SortedMap<String, String> read(Path file) throws IOException {
        Properties properties = new Properties();
        if (Files.exists(file)) {
            // A backslash that starts no escape stands for itself, as in a password.
            properties.load(new StringReader(
                    TextFiles.decode(TextFiles.bytes(file)).replaceAll("\\\\u(?!\\p{XDigit}{4})", "u")));
        }
        SortedMap<String, String> values = new TreeMap<>();
        properties
                .stringPropertyNames()
                .forEach(key -> values.put(key, properties.getProperty(key).strip()));
        return values;
    }
}
