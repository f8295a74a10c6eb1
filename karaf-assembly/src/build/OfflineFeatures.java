import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * A step of the build. Karaf's lists of features name far more than the archive holds, so this gives the assembled archive copies
 * with only those that install from {@code system/}. The whole lists stay there, for a KAR that refers to one.
 */
public final class OfflineFeatures {
    private static final Pattern LIST = Pattern.compile("mvn\\\\?:[^,\\s]+/xml/features");

    private final Path home;
    private final List<Element> replacements;

    private OfflineFeatures(Path home) throws Exception {
        this.home = home;
        replacements = all(parse(home.resolve("etc/org.apache.karaf.features.xml")), "bundle");
    }

    public static void main(String[] arguments) throws Exception {
        new OfflineFeatures(Path.of(arguments[0])).run();
    }

    private void run() throws Exception {
        Path file = home.resolve("etc/org.apache.karaf.features.cfg");
        String settings = Files.readString(file);
        Map<String, Element> lists = new LinkedHashMap<>();
        for (String url :
                LIST.matcher(settings).results().map(found -> found.group()).toList()) {
            lists.put(url, parse(inSystem(url)));
        }
        dropWhatCannotInstall(lists.values().stream()
                .flatMap(list -> all(list, "feature").stream().filter(feature -> feature.hasAttribute("name")))
                .toList());
        for (Map.Entry<String, Element> list : lists.entrySet()) {
            String copy = list.getKey().replaceFirst("features$", "offline");
            all(list.getValue(), "repository").forEach(list.getValue()::removeChild);
            TransformerFactory.newInstance()
                    .newTransformer()
                    .transform(
                            new DOMSource(list.getValue().getOwnerDocument()),
                            new StreamResult(inSystem(copy).toFile()));
            settings = settings.replace(list.getKey(), copy);
        }
        // bin/setenv fills this variable from var/features.
        Files.writeString(file, settings.replaceFirst("(?m)^featuresBoot *=.*", "$0, \\${env:ATALAYA_FEATURES}"));
    }

    private void dropWhatCannotInstall(List<Element> features) {
        List<Element> kept = new ArrayList<>(features);
        for (int before = -1; before != kept.size(); ) {
            before = kept.size();
            List<String> names =
                    kept.stream().map(each -> each.getAttribute("name")).toList();
            kept.removeIf(feature -> !installs(feature, names));
        }
        for (Element feature : features) {
            String name = feature.getAttribute("name");
            if (kept.contains(feature)) {
                continue;
            }
            if (name.startsWith("atalaya-")) {
                throw new IllegalStateException("Add " + name + " to the bootFeatures or installedFeatures.");
            }
            feature.getParentNode().removeChild(feature);
        }
    }

    /** Karaf fetches a feature's conditional bundles too, whether or not their conditions hold. */
    private boolean installs(Element feature, List<String> available) {
        return texts(feature, "feature").allMatch(available::contains)
                && Stream.concat(texts(feature, "bundle"), texts(feature, "configfile"))
                        .map(url -> replacement(url).orElse(url))
                        .allMatch(url -> url.startsWith("mvn:") && Files.exists(inSystem(url)));
    }

    private Optional<String> replacement(String url) {
        return replacements.stream()
                .filter(rule -> url.startsWith(rule.getAttribute("originalUri").replaceFirst("\\[.*", "")))
                .map(rule -> rule.getAttribute("replacement"))
                .findFirst();
    }

    /** Returns the file of {@code mvn:GROUP/ARTIFACT/VERSION[/TYPE[/CLASSIFIER]]}. */
    private Path inSystem(String url) {
        String[] parts = url.substring(url.indexOf(':') + 1).split("/");
        String name = parts[1] + "-" + parts[2] + (parts.length > 4 ? "-" + parts[4] : "") + "."
                + (parts.length > 3 ? parts[3] : "jar");
        return home.resolve(Path.of("system", parts[0].replace('.', '/'), parts[1], parts[2], name));
    }

    private static Element parse(Path file) throws Exception {
        return DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(file.toFile())
                .getDocumentElement();
    }

    private static Stream<String> texts(Element parent, String tag) {
        return all(parent, tag).stream().map(element -> element.getTextContent().strip());
    }

    private static List<Element> all(Element parent, String tag) {
        NodeList found = parent.getElementsByTagName(tag);
        return IntStream.range(0, found.getLength())
                .mapToObj(index -> (Element) found.item(index))
                .toList();
    }
}
