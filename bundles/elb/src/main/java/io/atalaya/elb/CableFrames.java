package io.atalaya.elb;

import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Envelope;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.language.Sentence;
import java.util.List;
import java.util.Map;

/** What both codecs do with a frame from an inspector's cable, which has no envelope and is never encrypted. */
public final class CableFrames {
    private CableFrames() {}

    /** The handshake has shown which terminal it is. */
    public static Envelope open(Frame frame) throws FrameException {
        String serial = frame.context().get(Frame.TERMINAL);
        if (serial == null) {
            throw FrameException.malformed(Sentence.keyed("frame.unknown-cable"));
        }
        return new Envelope(
                new Sender.Known(new Serial(serial)),
                frame.received(),
                List.of(),
                Map.of("content", frame.context().getOrDefault(Frame.CONTENT, "damaged")));
    }

    public static boolean isError(Frame frame) throws FrameException {
        String content = frame.context().get(Frame.CONTENT);
        if (content == null) {
            throw FrameException.malformed(Sentence.keyed("frame.damaged-on-cable"));
        }
        return content.equals("error");
    }

    /** Marks a message's reports as having come by cable. */
    public static Message asSerial(List<Identifier> claims, Message message) {
        List<Report> reports = message.reports().stream()
                .map(report -> new Report(report.fix(), Source.SERIAL, report.event(), report.code(), report.detail()))
                .toList();
        return new Message(claims, reports, message.notices());
    }
}
