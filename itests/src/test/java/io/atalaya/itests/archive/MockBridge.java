package io.atalaya.itests.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.atalaya.elb.Vector;
import io.atalaya.itests.Ports;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.dom.DOMSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.w3c.dom.Element;
import org.xml.sax.SAXException;

/**
 * The transport layer between centres, on loopback. It takes each {@code POSTMSG}, repeats too, and delivers it to its address
 * until that answers {@code OK}. It shares no code with the gateway.
 */
public final class MockBridge implements AutoCloseable {
    private static final String CONNECTOR = "urn:xeu:connector-bridge:v1";

    /** A message as it was posted, with the name that its connector gave in a header. */
    public record Posted(String from, String address, String id, String operation, String request) {
        String document() {
            return request.replaceFirst("(?s).*?<\\w+:POSTMSG[^>]*>(.*)</\\w+:POSTMSG>.*", "$1");
        }

        boolean isResponse() {
            return request.contains("FLUXResponseDocument");
        }

        public String value(String element) {
            return request.replaceFirst("(?s).*?:" + element + "\\b[^>]*>([^<]*)<.*", "$1");
        }
    }

    public final List<Posted> posted = new CopyOnWriteArrayList<>();

    /** The codes of the faults with which to answer the next messages. */
    public final Queue<String> faults = new ConcurrentLinkedQueue<>();

    private final Map<String, BlockingQueue<Posted>> queues = new ConcurrentHashMap<>();
    private final AtomicInteger operations = new AtomicInteger();
    private final ExecutorService couriers = Executors.newCachedThreadPool();
    private final HttpServer server;

    public MockBridge() throws IOException {
        server = HttpServer.create(Ports.loopback(Ports.free()), 0);
        server.createContext("/", this::take);
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/bridge";
    }

    /** Has what is addressed to a centre from now on delivered to its port. */
    void connect(String address, int port) {
        BlockingQueue<Posted> queue = new LinkedBlockingQueue<>();
        queues.put(address, queue);
        couriers.execute(() -> {
            try {
                while (!couriers.isShutdown()) {
                    Posted message = queue.take();
                    Appliance.soon()
                            .forever()
                            .pollInSameThread()
                            .ignoreExceptionsInstanceOf(CompletionException.class)
                            .until(() -> couriers.isShutdown()
                                    || deliver(port, message.from(), message.operation(), message.document())
                                            .text()
                                            .contains(">OK<"));
                }
            } catch (InterruptedException closed) {
                Thread.currentThread().interrupt();
            }
        });
    }

    public static Http.Answer deliver(int port, String from, String operation, String document) {
        return new Http("http://127.0.0.1:" + port, "").post("/connector", request(from, operation, document));
    }

    static String request(String from, String operation, String document) {
        return envelope(
                "<c:Connector2BridgeRequest xmlns:c='urn:xeu:bridge-connector:v1' AD='ESP' DF='urn:vp' FR='%s' ON='%s'>%s</c:Connector2BridgeRequest>"
                        .formatted(from, operation, document.replaceFirst("<\\?.*?\\?>", "")));
    }

    private void take(HttpExchange exchange) throws IOException {
        String request = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
        boolean rightAction = "\"urn:xeu:connector-bridge:wsdl:v1:post\""
                .equals(exchange.getRequestHeaders().getFirst("SOAPAction"));
        String fault = rightAction ? faults.poll() : "Client";
        String answer =
                "<s:Fault><faultcode>s:%s</faultcode><faultstring>As told</faultstring></s:Fault>".formatted(fault);
        if (fault == null) {
            Element header = element(request, CONNECTOR, "POSTMSG");
            Posted message = new Posted(
                    exchange.getRequestHeaders().getFirst("connectorID"),
                    header.getAttribute("AD"),
                    header.getAttribute("ID"),
                    "MOCK01%014d".formatted(operations.incrementAndGet()),
                    request);
            posted.add(message);
            Optional.ofNullable(queues.get(message.address())).ifPresent(queue -> queue.add(message));
            answer = "<POSTMSGOUT xmlns='%s'><AssignedON ID='%s' AD='%s' ON='%s'/></POSTMSGOUT>"
                    .formatted(CONNECTOR, message.id(), message.address(), message.operation());
        }
        byte[] body = envelope(answer).getBytes(UTF_8);
        // Closing sends the answer at once, where the JDK's server would wait for an acknowledgement.
        exchange.getResponseHeaders().set("Connection", "close");
        exchange.sendResponseHeaders(fault == null ? 200 : 500, body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }

    private static String envelope(String content) {
        return "<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Body>" + content
                + "</s:Body></s:Envelope>";
    }

    static boolean hasSchemas() {
        return Files.exists(Path.of(System.getProperty("captures"), "flux-xsd"));
    }

    /** Skips the test where the schemas are not at hand. */
    static void assertValid(List<String> messages, String schemaFile, String root) throws Exception {
        Schema schema = SchemaFactory.newDefaultInstance()
                .newSchema(Vector.realFile("flux-xsd/" + schemaFile).toFile());
        assertThat(messages).isNotEmpty();
        for (String message : messages) {
            schema.newValidator().validate(new DOMSource(element(message, "*", root)));
        }
    }

    private static Element element(String xml, String namespace, String name) throws IOException {
        try {
            return (Element) DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .parse(new ByteArrayInputStream(xml.getBytes(UTF_8)))
                    .getElementsByTagNameNS(namespace, name)
                    .item(0);
        } catch (SAXException | ParserConfigurationException e) {
            throw new IOException(e);
        }
    }

    @Override
    public void close() {
        server.stop(0);
        couriers.shutdownNow();
    }
}
