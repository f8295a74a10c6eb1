package io.atalaya.core;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Codec;
import io.atalaya.api.carrier.Envelope;
import io.atalaya.api.carrier.Field;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.carrier.TerminalSettings;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;

/** Adds two carriers of other centres' messages, whose frames have what they mean in their context. */
public abstract class WiredCentres extends WiredCore {
    @BeforeEach
    protected final void carriers() {
        plugins.addCodec(new ContextCodec("coarse"));
        plugins.addCodec(new ContextCodec("fine"));
    }

    protected final Receipt send(String carrier, String pairs) {
        Map<String, String> context = new HashMap<>(Map.of(
                Frame.FLAGS, "FRA,PRT", "flag", "FRA", "centre", "FRA", "lat", "47", "time", "2026-03-01T09:00:00Z"));
        Stream.of(pairs.split(" ", -1)).map(pair -> pair.split("=", 2)).forEach(pair -> context.put(pair[0], pair[1]));
        return intake.accept(new Frame(carrier, "test", Source.FOREIGN, "FRA", clock.instant(), Bytes.EMPTY, context))
                .join();
    }

    private record ContextCodec(String carrier) implements Codec {
        @Override
        public Envelope open(Frame frame) {
            Map<String, String> said = frame.context();
            Sender sender = said.containsKey("answers")
                    ? new Sender.Centre(said.get("centre"))
                    : new Sender.Foreign(
                            said.getOrDefault("cfr", "FRA/" + said.get("ircs")), said.get("flag"), said.get("cfr"));
            return new Envelope(sender, frame.received(), List.of(), Map.copyOf(said));
        }

        @Override
        public Message decode(Frame frame, TerminalSettings terminal) {
            Map<String, String> said = frame.context();
            if (said.containsKey("answers")) {
                return Message.EMPTY.after(new Notice.Answered(
                        said.get("answers"), Notice.Answered.Outcome.valueOf(said.get("outcome")), "So."));
            }
            Fix fix = new Fix(
                    Instant.parse(said.get("time")), new Place(Double.parseDouble(said.get("lat")), 0), 3.0, 0, null);
            return new Message(List.of(), List.of(Report.remembered(fix, Source.FOREIGN)), List.of());
        }

        @Override
        public void explain(Bytes message, TerminalSettings terminal, Consumer<Field> fields) {}
    }
}
