package io.atalaya.route.forward.flux;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.RefusedException;
import io.atalaya.api.forward.Forwarded;
import io.atalaya.api.register.Vessel;
import io.atalaya.forwarding.Format;
import java.io.StringWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.UUID;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/** Writes one vessel's position, after checking the rules that the schema does not. The order of elements matters. */
final class FluxDocument {
    private static final String STANDARD = "urn:un:unece:uncefact:data:standard:";

    private final XMLStreamWriter xml;

    private FluxDocument(XMLStreamWriter xml) {
        this.xml = xml;
    }

    static String of(Format.Content content, UUID id) {
        check(content);
        StringWriter text = new StringWriter();
        try {
            new FluxDocument(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text)).write(content, id);
        } catch (XMLStreamException e) {
            throw new IllegalStateException("A string cannot fail to take XML", e);
        }
        return text.toString();
    }

    private static void check(Format.Content content) {
        if (content.cfr() == null && !hasCallSignAndMarking(content.vessel())) {
            throw new RefusedException(
                    "FLUX requires a CFR, or a call sign with an external marking, and the vessel has neither.");
        }
        if (content.fix().speed() == null || content.fix().course() == null) {
            throw new RefusedException("FLUX requires a speed and a course, and the position has no "
                    + (content.fix().speed() == null ? "speed." : "course."));
        }
        if (content.vessel().flag() == null) {
            throw new RefusedException("FLUX requires the vessel's flag, which is not known.");
        }
    }

    /** They go together or not at all. */
    private static boolean hasCallSignAndMarking(Vessel vessel) {
        return vessel.callSign() != null && vessel.externalMarking() != null;
    }

    private void write(Format.Content content, UUID id) throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        xml.writeStartElement("rsm:FLUXVesselPositionMessage");
        xml.writeNamespace("rsm", STANDARD + "FLUXVesselPositionMessage:4");
        xml.writeNamespace("ram", STANDARD + "ReusableAggregateBusinessInformationEntity:18");
        xml.writeNamespace("udt", STANDARD + "UnqualifiedDataType:18");
        xml.writeStartElement("rsm:FLUXReportDocument");
        identifier("UUID", id.toString());
        time("CreationDateTime", content.written());
        leaf("ram:PurposeCode", "listID", "FLUX_GP_PURPOSE", "9");
        xml.writeStartElement("ram:OwnerFLUXParty");
        identifier("FLUX_GP_PARTY", content.from());
        end(2);
        xml.writeStartElement("rsm:VesselTransportMeans");
        vessel(content.cfr(), content.vessel());
        position(content.type(), content.fix());
        xml.writeEndDocument();
        xml.flush();
    }

    private void vessel(@Nullable String cfr, Vessel vessel) throws XMLStreamException {
        identifier("CFR", cfr);
        if (hasCallSignAndMarking(vessel)) {
            identifier("IRCS", vessel.callSign());
            identifier("EXT_MARK", vessel.externalMarking());
        }
        leaf("ram:Name", vessel.name());
        xml.writeStartElement("ram:RegistrationVesselCountry");
        identifier("TERRITORY", vessel.flag());
        end(1);
    }

    private void position(Forwarded.Type type, Fix fix) throws XMLStreamException {
        Place place = requireNonNull(fix.place());
        xml.writeStartElement("ram:SpecifiedVesselPositionEvent");
        time("ObtainedOccurrenceDateTime", fix.time());
        leaf(
                "ram:TypeCode",
                "listID",
                "FLUX_VESSEL_POSITION_TYPE",
                type == Forwarded.Type.POSITION ? "POS" : type.name());
        leaf("ram:SpeedValueMeasure", String.format(Locale.ROOT, "%.1f", fix.speed()));
        leaf("ram:CourseValueMeasure", String.valueOf(fix.course()));
        xml.writeStartElement("ram:SpecifiedVesselGeographicalCoordinate");
        leaf("ram:LatitudeMeasure", String.format(Locale.ROOT, "%.4f", place.lat()));
        leaf("ram:LongitudeMeasure", String.format(Locale.ROOT, "%.4f", place.lon()));
    }

    private void time(String element, Instant time) throws XMLStreamException {
        xml.writeStartElement("ram:" + element);
        leaf("udt:DateTime", time.truncatedTo(ChronoUnit.SECONDS).toString());
        end(1);
    }

    private void identifier(String scheme, @Nullable String value) throws XMLStreamException {
        leaf("ram:ID", "schemeID", scheme, value);
    }

    private void leaf(String element, @Nullable String value) throws XMLStreamException {
        leaf(element, "", "", value);
    }

    private void leaf(String element, String attribute, String attributeValue, @Nullable String value)
            throws XMLStreamException {
        if (value != null) {
            xml.writeStartElement(element);
            if (!attribute.isEmpty()) {
                xml.writeAttribute(attribute, attributeValue);
            }
            // XML 1.0 cannot hold these at all, escaped or not.
            xml.writeCharacters(value.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " "));
            end(1);
        }
    }

    private void end(int elements) throws XMLStreamException {
        for (int i = 0; i < elements; i++) {
            xml.writeEndElement();
        }
    }
}
