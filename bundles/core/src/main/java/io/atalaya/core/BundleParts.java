package io.atalaya.core;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.config.Settings;
import io.atalaya.api.health.HealthCheck;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Collections;
import java.util.Dictionary;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.slf4j.LoggerFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** What a bundle's own descriptors say of the parts that it runs. They can be read while it is stopped, unlike its services. */
record BundleParts(String symbolicName, boolean runsCode, List<Declared> components) {
    private static final String FOLDER = "OSGI-INF/";

    /**
     * A component that gives a {@link HealthCheck}.
     *
     * @param part its line's name, unless it has a line for each file of a kind
     * @param needsFile whether it runs only when its {@code pid} has settings
     */
    record Declared(String component, String part, String pid, boolean needsFile) {}

    /** Returns nothing for a bundle that uses no package of the gateway. */
    static Optional<BundleParts> of(Bundle bundle) {
        Dictionary<String, String> headers = bundle.getHeaders("");
        if (!String.valueOf(headers.get(Constants.IMPORT_PACKAGE)).contains("io.atalaya.")) {
            return Optional.empty();
        }
        String name = requireNonNullElse(bundle.getSymbolicName(), "bundle-" + bundle.getBundleId());
        boolean hasComponents = headers.get("Service-Component") != null;
        List<Declared> components = Stream.ofNullable(hasComponents ? bundle.getEntryPaths(FOLDER) : null)
                .flatMap(paths -> Collections.list(paths).stream())
                .filter(path -> path.endsWith(".xml"))
                .flatMap(path -> read(bundle.getEntry(path), lineOf(name)).stream())
                .toList();
        return Optional.of(
                new BundleParts(name, hasComponents || headers.get(Constants.BUNDLE_ACTIVATOR) != null, components));
    }

    /** Returns the name of the line that a bundle with no part has while it is stopped, such as {@code codec-NAME}. */
    static String lineOf(String symbolicName) {
        return symbolicName.replaceFirst("^io\\.atalaya\\.", "").replace('.', '-');
    }

    private static Optional<Declared> read(URL descriptor, String bundleLine) {
        Element component;
        try (InputStream xml = descriptor.openStream()) {
            component = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(xml)
                    .getDocumentElement();
        } catch (IOException | SAXException | ParserConfigurationException e) {
            LoggerFactory.getLogger(BundleParts.class).warn("Cannot read {}", descriptor, e);
            return Optional.empty();
        }
        if (find(component, "provide", "interface", HealthCheck.class.getName()).isEmpty()
                || component.getAttribute("enabled").equals("false")
                || component.hasAttribute("factory")) {
            return Optional.empty();
        }
        String pid = component.getAttribute("configuration-pid").split(" ", 2)[0];
        return Optional.of(new Declared(
                component.getAttribute("name"),
                find(component, "property", "name", HealthCheck.PART)
                        .map(property -> property.getAttribute("value"))
                        .orElse(pid.isEmpty() ? bundleLine : Settings.nameOf(pid)),
                pid,
                component.getAttribute("configuration-policy").equals("require")));
    }

    private static Optional<Element> find(Element component, String tag, String attribute, String value) {
        NodeList all = component.getElementsByTagName(tag);
        return IntStream.range(0, all.getLength())
                .mapToObj(index -> (Element) all.item(index))
                .filter(element -> element.getAttribute(attribute).equals(value))
                .findFirst();
    }
}
