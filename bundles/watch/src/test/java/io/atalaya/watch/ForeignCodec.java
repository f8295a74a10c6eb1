package io.atalaya.watch;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Bytes;
import io.atalaya.api.Event;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Codec;
import io.atalaya.api.carrier.Envelope;
import io.atalaya.api.carrier.Field;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.carrier.TerminalSettings;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Another centre's reports  of a vessel, with everything in the frame's context. */
final class ForeignCodec implements Codec {
    static Frame frame(Sender.Foreign vessel, Place place, Instant time) {
        return frame(vessel, place, time, 3, true);
    }

    /** Without {@code fishing} the report does not say, as NAF's never do. */
    static Frame frame(Sender.Foreign vessel, Place place, Instant time, double knots, boolean fishing) {
        return new Frame(
                "abroad",
                "abroad-1",
                Source.FOREIGN,
                "paris",
                time,
                Bytes.EMPTY,
                Map.of(
                        Frame.FLAGS,
                        vessel.flag(),
                        "vessel",
                        vessel.vessel(),
                        "cfr",
                        requireNonNullElse(vessel.cfr(), ""),
                        "lat",
                        "" + place.lat(),
                        "lon",
                        "" + place.lon(),
                        "time",
                        "" + time,
                        "knots",
                        "" + knots,
                        "fishing",
                        "" + fishing));
    }

    @Override
    public String carrier() {
        return "abroad";
    }

    @Override
    public Envelope open(Frame frame) {
        Map<String, String> given = frame.context();
        return new Envelope(
                new Sender.Foreign(
                        given.get("vessel"),
                        given.get(Frame.FLAGS),
                        given.get("cfr").isEmpty() ? null : given.get("cfr")),
                frame.received(),
                List.of(),
                Map.of("ircs", given.get("vessel")));
    }

    @Override
    public Message decode(Frame frame, TerminalSettings terminal) {
        Place place = new Place(
                Double.parseDouble(frame.context().get("lat")),
                Double.parseDouble(frame.context().get("lon")));
        return new Message(
                List.of(),
                List.of(new Report(
                        new Fix(
                                frame.received(),
                                place,
                                Double.parseDouble(frame.context().get("knots")),
                                0,
                                frame.context().get("fishing").equals("true") ? true : null),
                        Source.FOREIGN,
                        Event.ROUTINE,
                        null,
                        null)),
                List.of());
    }

    @Override
    public void explain(Bytes message, TerminalSettings terminal, Consumer<Field> fields) {}
}
