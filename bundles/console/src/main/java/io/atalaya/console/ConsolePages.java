package io.atalaya.console;

import io.atalaya.api.Bytes;
import io.atalaya.api.web.Pages;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;

@Component
public final class ConsolePages implements Pages {
    private static final Pattern FILE = Pattern.compile("(?:/[a-z0-9-]+)+\\.([a-z]+)");
    private static final String LEAFLET = "/META-INF/resources/webjars/leaflet/1.9.4/dist/";
    private static final Map<String, String> ELSEWHERE = Map.of(
            "/vendor/leaflet.js", LEAFLET + "leaflet-src.esm.js",
            "/vendor/leaflet.css", LEAFLET + "leaflet.css",
            "/land.json", "/natural-earth/land-10m.json.gz");
    private static final Map<String, String> MEDIA_TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "json", "application/json",
            "svg", "image/svg+xml");

    @Override
    public Optional<Content> find(String path) {
        Matcher file = FILE.matcher(path.equals("/") ? "/index.html" : path);
        String mediaType = path.length() < 100 && file.matches() ? MEDIA_TYPES.get(file.group(1)) : null;
        if (mediaType == null) {
            return Optional.empty();
        }
        String resource = ELSEWHERE.getOrDefault(path, "/web" + file.group());
        try (InputStream in = ConsolePages.class.getResourceAsStream(resource)) {
            return in == null
                    ? Optional.empty()
                    : Optional.of(new Content(mediaType, Bytes.of(in.readAllBytes()), resource.endsWith(".gz")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
