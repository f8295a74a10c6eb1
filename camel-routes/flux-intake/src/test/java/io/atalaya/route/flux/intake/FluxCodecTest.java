package io.atalaya.route.flux.intake;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.Bytes;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Codec;
import io.atalaya.api.carrier.Envelope;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.language.Sentence;
import io.atalaya.contract.CodecContract;
import io.atalaya.elb.Vector;
import io.atalaya.flux.Finding;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FluxCodecTest extends CodecContract {
    private static final String ID = "0b6f1c52-7a3e-4d19-9c44-2e8a5d7f3b10";
    private static final Instant NOW = Instant.parse("2026-06-01T00:00:00Z");

    static final String REQUEST = "<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Body>"
            + "<c:Connector2BridgeRequest xmlns:c='urn:xeu:bridge-connector:v1' ON='ESP00120260301000001' AD='FRA' DF='urn:vp' FR='ESP:VMS'>"
            + Vector.file("flux-position.xml").replaceFirst("<\\?.*\\?>", "").replaceAll(">\\s+", ">")
            + "</c:Connector2BridgeRequest></s:Body></s:Envelope>";

    static final String RESPONSE = """
            <FLUXResponseMessage><FLUXResponseDocument><ReferencedID>0B6F1C52-7A3E-4D19-9C44-2E8A5D7F3B10</ReferencedID>
            <ResponseCode>NOK</ResponseCode><RelatedValidationResultDocument><RelatedValidationQualityAnalysis>
            <TypeCode>ERR</TypeCode><Result>Seen before.</Result><ID>VP-L03-00-0004</ID></RelatedValidationQualityAnalysis>
            </RelatedValidationResultDocument><RespondentFLUXParty><ID>XEU</ID></RespondentFLUXParty></FLUXResponseDocument></FLUXResponseMessage>""";

    @Override
    protected Codec codec() {
        return new FluxCodec();
    }

    @Override
    protected List<Frame> samples() {
        return List.of(frame(REQUEST), frame(RESPONSE));
    }

    @Test
    void readsTheVectorExactly() throws FrameException {
        Envelope envelope = codec().open(frame(REQUEST));

        assertThat(envelope.sender()).isEqualTo(new Sender.Foreign("ESP000099999", "ESP", "ESP000099999"));
        assertThat(envelope.header().toString())
                .isEqualTo(
                        "{from=ESP:VMS, operation=ESP00120260301000001, dataflow=urn:vp, document=" + ID
                                + ", cfr=ESP000099999, ircs=EA0000, external_marking=3VI-5-99-26, vessel=MUESTRA UNO, flag=ESP, positions=1}");
        assertThat(reports(REQUEST)).containsExactly("2026-03-01T09:00:00Z 47.125000, -16.458300 8.5 270 ROUTINE");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "inbound-Connector2BridgeRequest.xml|SWE000007170|2016-11-10T16:28:18.998Z 5.300000, 3.300000 3.2 75 ROUTINE|",
                "outbound-POSTMSG-nonconforming.xml|CFR|2016-11-10T16:28:18.998Z 5.300000, 3.300000 3.2 75 ROUTINE|VP-L01-00-0102",
                "position-2017.xml|AUT12346789|2017-03-04T17:38:00Z 55.688000, 15.524000 7.8 282 ROUTINE|VP-L01-00-0102"
            })
    void readsOtherSystemsPositions(String file, String cfr, String report, String warning) throws Exception {
        String text = Files.readString(Vector.realFile("flux/" + file));

        assertThat(codec().open(frame(text)).header()).containsEntry("cfr", cfr);
        assertThat(reports(text)).containsExactly(report);
        assertThat(new PositionDocument(Request.read(frame(text).bytes())).findings())
                .extracting(Finding::rule)
                .containsExactlyElementsOf(Stream.ofNullable(warning).toList());
    }

    @Test
    void readsAnotherSystemsResponse() throws Exception {
        Frame frame = frame(Files.readString(Vector.realFile("flux/response-nok.xml")));

        assertThat(codec().open(frame).sender()).isEqualTo(new Sender.Centre(null));
        assertThat(codec().decode(frame, settings()).notices())
                .containsExactly(
                        new Notice.Answered(
                                "centre@example.org",
                                Notice.Answered.Outcome.REJECTED,
                                "The recipient answered NOK (VALIDATION). FA-L00-00-0000: Verify whether or not the message is valid XML and validates against the XSD schema."));
    }

    @ParameterizedTest
    @CsvSource({"NOK, 0004, REPEAT", "NOK, 0320, REJECTED", "WOK, 0004, ACCEPTED", "OK, 0110, ACCEPTED"})
    void aRejectionForItsIdAloneIsARepeat(String code, String rule, Notice.Answered.Outcome outcome)
            throws FrameException {
        assertThat(codec().decode(frame(RESPONSE.replace("NOK", code).replace("0004", rule)), settings())
                        .notices())
                .containsExactly(new Notice.Answered(
                        ID, outcome, "The recipient answered %s. VP-L03-00-%s: Seen before.".formatted(code, rule)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                ">47.1250<|>90.001<|VP-L01-00-0401: Position 1: the latitude '90.001' is not a number from -90 to 90.",
                ">-16.4583<|>NaN<|VP-L01-00-0411: Position 1: the longitude 'NaN' is not a number from -180 to 180.",
                ">47.1250<|>47,125<|VP-L01-00-0401: Position 1: the latitude '47,125' is not a number from -90 to 90.",
                ">8.5<|>-1<|VP-L01-00-0321: Position 1: the speed '-1' is not a number from 0 to 999.",
                "Measure>8.5<|Measure unitCode='KMH'>8.5<|VP-L01-00-0321: Position 1: the speed is in 'KMH', not knots.",
                ">270<|>361<|VP-L01-00-0331: Position 1: the course '361' is not a number from 0 to 360.",
                "09:00:00Z|09:00:00|VP-L01-00-0311: Position 1: the time '2026-03-01T09:00:00' is not a date and time that ends in Z.",
                ">POS<|>AIS<|VP-L01-00-0302: Position 1: the type 'AIS' is not POS, ENTRY, EXIT or MANUAL.",
                ">9<|>1<|VP-L01-00-0010: The purpose is '1', and only 9, a new report, is taken.",
                "SpecifiedVesselPositionEvent|Other|VP-L00-00-0131: The document has no position.",
                "\"IRCS\"|\"CFR\"|VP-L01-00-0101: The vessel has two different values of CFR.",
                "TERRITORY\">ESP|TERRITORY\">ES|VP-L01-00-0202: The flag 'ES' is no country's code.",
                "rsm:FLUXVesselPositionMessage|rsm:FLUXFAReportMessage|VP-L00-00-0000: 'FLUXFAReportMessage' is not a FLUXVesselPositionMessage.",
                "<s:Envelope|<!DOCTYPE s [<!ENTITY e 'x'>]><s:Envelope|It has a DTD, which is not allowed."
            })
    void namesTheRuleAndTheValue(String sound, String faulty, String sentence) {
        assertThatThrownBy(() -> codec().open(frame(REQUEST.replace(sound, faulty))))
                .hasMessage(sentence);
    }

    @Test
    void takesWhatLeavesNoDoubt() throws FrameException {
        String lax = REQUEST.replace("09:00:00Z", "10:00:00+01:00")
                .replace(">270<", ">359.6<")
                .replace(">8.5<", "><")
                .replace("schemeID=\"CFR\"", "schemeID=\"MMSI\"")
                .replace("EA0000", "ea-0000")
                .replace("MUESTRA", "PEÑA");
        Frame inLatin1 =
                new Frame("flux", "test", Source.FOREIGN, "ESP", NOW, Bytes.of(lax.getBytes(ISO_8859_1)), Map.of());

        assertThat(reports(lax)).containsExactly("2026-03-01T09:00:00Z 47.125000, -16.458300 null 0 ROUTINE");
        assertThat(codec().open(inLatin1).sender()).isEqualTo(new Sender.Foreign("ESP/EA0000", "ESP", null));
        assertThat(codec().open(inLatin1).header()).containsEntry("vessel", "PEÑA UNO");
    }

    @Test
    void aResponseRefersToTheOperationWhereTheIdIsUnreadable() {
        Request request = Request.read(frame(REQUEST.replace(ID, "")).bytes());

        assertThat(ResponseDocument.write(
                        new UUID(0, 1), request, List.of(Finding.error("L01-0401", Sentence.text("<&>"))), "FRA", NOW))
                .endsWith("""
                        <rsm:FLUXResponseDocument><ram:ID schemeID="UUID">00000000-0000-0000-0000-000000000001</ram:ID>
                        <ram:ReferencedID schemeID="FLUXTL_ON">ESP00120260301000001</ram:ReferencedID>
                        <ram:CreationDateTime><udt:DateTime>2026-06-01T00:00:00Z</udt:DateTime></ram:CreationDateTime>
                        <ram:ResponseCode listID="FLUX_GP_RESPONSE">NOK</ram:ResponseCode><ram:RejectionReason>VALIDATION</ram:RejectionReason>
                        <ram:RelatedValidationResultDocument><ram:ValidatorID schemeID="FLUX_GP_PARTY">FRA</ram:ValidatorID>
                        <ram:CreationDateTime><udt:DateTime>2026-06-01T00:00:00Z</udt:DateTime></ram:CreationDateTime>
                        <ram:RelatedValidationQualityAnalysis><ram:LevelCode>L01</ram:LevelCode><ram:TypeCode>ERR</ram:TypeCode>
                        <ram:Result>&lt;&amp;&gt;</ram:Result><ram:ID>VP-L01-00-0401</ram:ID></ram:RelatedValidationQualityAnalysis>
                        </ram:RelatedValidationResultDocument><ram:RespondentFLUXParty><ram:ID schemeID="FLUX_GP_PARTY">FRA</ram:ID>
                        </ram:RespondentFLUXParty></rsm:FLUXResponseDocument></rsm:FLUXResponseMessage>""".replace("\n", ""));
    }

    private List<String> reports(String text) throws FrameException {
        return codec().decode(frame(text), settings()).reports().stream()
                .map(report -> Stream.of(
                                report.fix().time(),
                                report.fix().place(),
                                report.fix().speed(),
                                report.fix().course(),
                                report.event())
                        .map(String::valueOf)
                        .collect(joining(" ")))
                .toList();
    }

    private static Frame frame(String text) {
        return new Frame("flux", "test", Source.FOREIGN, "ESP", NOW, Bytes.of(text.getBytes(UTF_8)), Map.of());
    }

    @Test
    void aSecondDocumentIsNotPassedOver() {
        String end = "</c:Connector2BridgeRequest>";
        String twoResponses = "<POSTMSG>" + RESPONSE + RESPONSE + "</POSTMSG>";

        assertThat(List.of(REQUEST.replace(end, "<FLUXVesselPositionMessage/>" + end), twoResponses))
                .allSatisfy(text ->
                        assertThatThrownBy(() -> codec().open(frame(text))).hasMessageContaining("several documents"));
    }
}
