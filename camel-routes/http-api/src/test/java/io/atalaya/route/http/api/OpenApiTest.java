package io.atalaya.route.http.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.atalaya.api.Words;
import io.atalaya.api.config.Settings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

class OpenApiTest {
    private final JsonObject document =
            Reply.JSON.toJsonTree(new Yaml().load(Operations.document())).getAsJsonObject();

    @Test
    void theDocumentHasExactlyTheOperationsWithTheirRolesAndParameters() {
        List<String> documented = new ArrayList<>();
        document.getAsJsonObject("paths")
                .asMap()
                .forEach((path, methods) -> methods.getAsJsonObject().asMap().forEach((method, entry) -> {
                    JsonObject operation = entry.getAsJsonObject();
                    if (operation.has("x-role")) {
                        documented.add(line(
                                method.toUpperCase(Locale.ROOT),
                                path,
                                operation.get("x-role").getAsString(),
                                queryParameters(operation)));
                    }
                }));

        assertThat(documented)
                .containsExactlyInAnyOrderElementsOf(
                        Operations.all(Settings.read(Map.of(), HttpSettings::read), new Metrics()).stream()
                                .map(operation -> line(
                                        operation.method(),
                                        operation.path(),
                                        Words.of(operation.role()),
                                        operation.parameters()))
                                .toList());
    }

    @Test
    void everyReferenceResolves() {
        assertThat(Pattern.compile("\\$ref: \"(.*?)\"")
                        .matcher(Operations.document())
                        .results()
                        .map(found -> found.group(1)))
                .isNotEmpty()
                .allSatisfy(reference -> assertThat(resolve(reference)).isNotNull());
    }

    private List<String> queryParameters(JsonObject operation) {
        return Stream.ofNullable(operation.getAsJsonArray("parameters"))
                .flatMap(list -> list.asList().stream())
                .map(JsonElement::getAsJsonObject)
                .map(parameter ->
                        parameter.has("$ref") ? resolve(parameter.get("$ref").getAsString()) : parameter)
                .filter(parameter -> parameter.get("in").getAsString().equals("query"))
                .map(parameter -> parameter.get("name").getAsString())
                .toList();
    }

    private JsonObject resolve(String reference) {
        JsonObject found = document;
        for (String name : reference.substring("#/".length()).split("/", -1)) {
            found = found.getAsJsonObject(name);
        }
        return found;
    }

    private static String line(String method, String path, String role, Collection<String> parameters) {
        return method + " " + path + " " + role + " " + new TreeSet<>(parameters);
    }
}
