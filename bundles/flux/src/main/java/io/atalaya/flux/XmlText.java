package io.atalaya.flux;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Writes XML on one line. Attributes are given as names and values in turn, and one whose value is null is left out. */
public final class XmlText {
    public static final String STANDARD = "urn:un:unece:uncefact:data:standard:";

    private final StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    private final Deque<String> open = new ArrayDeque<>();

    /** Opens a UN/CEFACT message, whose shared types have a version of their own. */
    public static XmlText message(String root, int version, int typesVersion) {
        return new XmlText()
                .start(
                        "rsm:" + root,
                        "xmlns:rsm",
                        STANDARD + root + ":" + version,
                        "xmlns:ram",
                        STANDARD + "ReusableAggregateBusinessInformationEntity:" + typesVersion,
                        "xmlns:udt",
                        STANDARD + "UnqualifiedDataType:" + typesVersion);
    }

    public XmlText start(String element, @Nullable String... attributes) {
        xml.append('<').append(element);
        for (int i = 0; i < attributes.length; i += 2) {
            String value = attributes[i + 1];
            if (value != null) {
                xml.append(' ')
                        .append(attributes[i])
                        .append("=\"")
                        .append(escaped(value).replace("\"", "&quot;"))
                        .append('"');
            }
        }
        xml.append('>');
        open.push(element);
        return this;
    }

    public XmlText end() {
        xml.append("</").append(open.pop()).append('>');
        return this;
    }

    /** Writes nothing for a null. */
    public XmlText leaf(String element, @Nullable String value, String... attributes) {
        if (value != null) {
            start(element, attributes).xml.append(escaped(value));
            end();
        }
        return this;
    }

    public XmlText id(String scheme, @Nullable String value) {
        return leaf("ram:ID", value, "schemeID", scheme);
    }

    public XmlText time(String element, Instant time) {
        return start(element)
                .leaf("udt:DateTime", time.truncatedTo(ChronoUnit.SECONDS).toString())
                .end();
    }

    /** Puts in a whole document that this class wrote. */
    public XmlText embed(String document) {
        xml.append(document, document.indexOf("?>") + 2, document.length());
        return this;
    }

    /** Closes what is open, and returns the document. */
    public String finish() {
        while (!open.isEmpty()) {
            end();
        }
        return xml.toString();
    }

    /** XML 1.0 cannot hold control characters at all, escaped or not. */
    private static String escaped(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }
}
