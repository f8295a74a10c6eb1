package io.atalaya.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** A case file, unzipped. */
record CaseFile(Map<String, String> files) {

    static CaseFile unzip(byte[] zip) throws IOException {
        Map<String, String> files = new HashMap<>();
        try (ZipInputStream entries = new ZipInputStream(new ByteArrayInputStream(zip))) {
            for (ZipEntry entry = entries.getNextEntry(); entry != null; entry = entries.getNextEntry()) {
                files.put(entry.getName(), new String(entries.readAllBytes(), UTF_8));
            }
        }
        return new CaseFile(files);
    }

    String text(String name) {
        assertThat(files).containsKey(name);
        return files.get(name);
    }

    List<JsonObject> lines(String name) {
        return text(name)
                .lines()
                .map(line -> JsonParser.parseString(line).getAsJsonObject())
                .toList();
    }

    /** Returns one field of each line. */
    List<String> column(String name, String field) {
        return lines(name).stream()
                .map(line -> line.get(field))
                .map(value -> value.isJsonNull() ? "null" : value.getAsString())
                .toList();
    }

    String report() {
        return text("report.html").replace('\u00a0', ' ');
    }

    /** Returns the rows of one of the report's tables, with a bar between cells. */
    List<String> rows(String table) {
        return Pattern.compile("<table class=\"" + table + "\">.*?<tbody>(.*?)</table>", Pattern.DOTALL)
                .matcher(report())
                .results()
                .flatMap(found -> found.group(1).strip().lines())
                .map(row -> row.replace("<tr><td>", "")
                        .replace("<td>", "|")
                        .replaceAll("(<[^>]+>)+", " ")
                        .strip())
                .toList();
    }
}
