package io.atalaya.flux;

/** The SOAP 1.1 envelope, in which both directions of the bridge travel. */
public final class Soap {
    public static final String CONTENT_TYPE = "text/xml; charset=UTF-8";

    private Soap() {}

    /** Opens an envelope and its body. */
    public static XmlText envelope() {
        return new XmlText()
                .start("soap:Envelope", "xmlns:soap", "http://schemas.xmlsoap.org/soap/envelope/")
                .start("soap:Body");
    }

    /** Returns what an envelope carries, or the root itself if it is no envelope. */
    public static Xml content(Xml root) {
        return root.name().equals("Envelope")
                ? root.at("Body").children().stream().findFirst().orElse(root)
                : root;
    }
}
