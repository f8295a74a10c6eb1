package io.atalaya.codec.iridium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.Bytes;
import io.atalaya.api.Place;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.elb.BitReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The envelope's edges, spelt in hex. */
class MoMessageTest {
    private static final String IMEI = "333030323334303130303030303930";

    @ParameterizedTest
    @CsvSource({"0, 7, true", "2, 7, true", "1, 7, false", "3, 7, false", "0, 0, false"})
    void mailIsTakenOnlyInASessionThatSucceededWithRoomForIt(int status, int mtmsn, boolean took)
            throws FrameException {
        assertThat(read(header(status, mtmsn)).header().tookMail()).isEqualTo(took);
    }

    @ParameterizedTest
    @CsvSource({
        "00 5a0000 b40000, 90, 180",
        "03 2a7530 08ea5f, -42.5, -8.999983",
        "00 5a0001 000000, , ",
        "00 000000 b40001, , ",
        "00 01ea60 000000, , "
    })
    void anImpossibleEstimateIsNone(String place, Double lat, Double lon) throws FrameException {
        assertThat(read(header(0, 0), "03000b" + place + "00000004").location())
                .isEqualTo(lat == null ? null : new NetworkLocation(new Place(lat, lon), 4));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "020000|The MO payload length is 0, not 1 to 1960.",
                "03000100|The location length is 1, not 11.",
                "02000300|The length of element 02 is 3, but 1 bytes follow.",
                "03000b0000000000000000000000 03000b0000000000000000000000|Element 03 comes twice.",
                "01001c00000001" + IMEI + "000001000069b68c7e|Element 01 comes twice."
            })
    void aBadElementIsNamed(String elements, String sentence) {
        assertThatThrownBy(() -> read(header(0, 0), elements)).hasMessage(sentence);
    }

    @Test
    void anUnknownElementMayComeTwice() throws FrameException {
        assertThat(read("000000 000000 040000 040000", header(0, 0)).payload()).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "010003aabbcc, true",
        "010002aabb, false",
        "020003aabbcc, false",
        "010004aabbcc, false",
        "01010001001c, true"
    })
    void aMessageIsToldFromABarePayloadByItsLengthOrItsHeader(String hex, boolean message) {
        assertThat(MoMessage.resembles(Bytes.fromHex(hex))).isEqualTo(message);
        assertThat(MoMessage.resembles(Bytes.fromHex("010102" + "aa".repeat(258))))
                .isTrue();
    }

    private static String header(int status, int mtmsn) {
        return "01001c00000001" + IMEI + "%02x0001%04x69b68c7e".formatted(status, mtmsn);
    }

    private static MoMessage read(String... elements) throws FrameException {
        String hex = String.join("", elements).replace(" ", "");
        return MoMessage.read(new BitReader(Bytes.fromHex("01%04x".formatted(hex.length() / 2) + hex)));
    }
}
