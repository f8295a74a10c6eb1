package io.atalaya.route.forward.flux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.RefusedException;
import io.atalaya.api.forward.Forwarded;
import io.atalaya.api.register.Vessel;
import io.atalaya.flux.Finding;
import io.atalaya.flux.PositionRules;
import io.atalaya.flux.Xml;
import io.atalaya.flux.XmlText;
import io.atalaya.forwarding.Format;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/** Writes one vessel's positions. The order of elements matters. */
final class FluxDocument {
    private FluxDocument() {}

    /** Refuses a position for which the Commission would reject its whole document. */
    static void check(Format.Content content) {
        String flag = content.vessel().flag();
        List<Finding> findings = new ArrayList<>(PositionRules.ofIdentifiers(identifiers(content)));
        PositionRules.ofOwner(content.from()).ifPresent(findings::add);
        Optional.ofNullable(flag).flatMap(PositionRules::ofFlag).ifPresent(findings::add);
        findings.addAll(PositionRules.ofMotion(requireNonNullElse(flag, content.from()), content.fix()));
        if (!findings.isEmpty()) {
            throw new RefusedException(Finding.refusal(findings));
        }
    }

    static String of(List<Format.Content> positions, UUID id) {
        Format.Content first = positions.get(0);
        XmlText xml = XmlText.message("FLUXVesselPositionMessage", 4, 18)
                .start("rsm:FLUXReportDocument")
                .id("UUID", id.toString())
                .time("ram:CreationDateTime", first.written())
                .leaf("ram:PurposeCode", "9", "listID", "FLUX_GP_PURPOSE")
                .start("ram:OwnerFLUXParty")
                .id("FLUX_GP_PARTY", first.from())
                .end()
                .end()
                .start("rsm:VesselTransportMeans");
        identifiers(first).forEach(xml::id);
        xml.leaf("ram:Name", first.vessel().name());
        if (first.vessel().flag() != null) {
            xml.start("ram:RegistrationVesselCountry")
                    .id("TERRITORY", first.vessel().flag())
                    .end();
        }
        positions.forEach(position -> write(xml, position.type(), position.fix()));
        return xml.finish();
    }

    /** Reads the id back out of a document, which may be one that an earlier release wrote. */
    static String idOf(String document) {
        return Xml.parse(Bytes.of(document.getBytes(UTF_8)))
                .at("FLUXReportDocument", "ID")
                .text()
                .orElseThrow();
    }

    /** Article 21 of Regulation 2025/2196 asks for every one that the vessel has. */
    private static Map<String, String> identifiers(Format.Content content) {
        Vessel vessel = content.vessel();
        Map<String, String> ids = new LinkedHashMap<>();
        Optional.ofNullable(content.cfr()).ifPresent(cfr -> ids.put("CFR", Vessel.plainCode(cfr)));
        Optional.ofNullable(vessel.imoNumber()).ifPresent(number -> ids.put("UVI", Vessel.plainCode(number)));
        Optional.ofNullable(vessel.callSign()).ifPresent(sign -> ids.put("IRCS", Vessel.plainCode(sign)));
        Optional.ofNullable(vessel.externalMarking()).ifPresent(marking -> ids.put("EXT_MARK", marking));
        return ids;
    }

    private static void write(XmlText xml, Forwarded.Type type, Fix fix) {
        Place place = requireNonNull(fix.place());
        xml.start("ram:SpecifiedVesselPositionEvent")
                .time("ram:ObtainedOccurrenceDateTime", fix.time())
                .leaf(
                        "ram:TypeCode",
                        type == Forwarded.Type.POSITION ? "POS" : type.name(),
                        "listID",
                        "FLUX_VESSEL_POSITION_TYPE")
                .leaf(
                        "ram:SpeedValueMeasure",
                        fix.speed() == null ? null : String.format(Locale.ROOT, "%.1f", fix.speed()))
                .leaf("ram:CourseValueMeasure", Objects.toString(fix.course(), null))
                .start("ram:SpecifiedVesselGeographicalCoordinate")
                .leaf("ram:LatitudeMeasure", String.format(Locale.ROOT, "%.4f", place.lat()))
                .leaf("ram:LongitudeMeasure", String.format(Locale.ROOT, "%.4f", place.lon()))
                .end()
                .end();
    }
}
