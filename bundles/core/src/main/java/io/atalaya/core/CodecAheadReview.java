package io.atalaya.core;

import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.evidence.ClockVerdict;
import io.atalaya.api.evidence.Position;
import io.atalaya.core.spi.AheadReview;
import io.atalaya.core.spi.CarrierTime;
import io.atalaya.store.Store;
import java.time.Instant;
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Has the codec read the carrier's time from a position's frame again. */
@Component
public final class CodecAheadReview implements AheadReview {
    private final Store store;
    private final Plugins plugins;
    private final ClockJudge clocks;

    @Activate
    public CodecAheadReview(@Reference Store store, @Reference Plugins plugins, @Reference ClockJudge clocks) {
        this.store = store;
        this.plugins = plugins;
        this.clocks = clocks;
    }

    @Override
    public Position review(Position stored) {
        if (stored.clock() != ClockVerdict.AHEAD) {
            return stored;
        }
        return store.read(tables -> tables.frames().find(stored.frame()))
                .flatMap(kept -> carriersTime(kept.frame()))
                .filter(sent -> clocks.agree(stored.report().fix().time(), sent))
                .map(sent -> new Position(
                        stored.id(),
                        stored.terminal(),
                        stored.carrier(),
                        stored.cfr(),
                        stored.report(),
                        stored.received(),
                        stored.frame(),
                        sent,
                        ClockVerdict.OK,
                        stored.foreign()))
                .orElse(stored);
    }

    /** Without the codec, or one that can still read the frame, the stored verdict stands. */
    private Optional<Instant> carriersTime(Frame frame) {
        return plugins.codec(frame.carrier()).flatMap(codec -> {
            try {
                return CarrierTime.given(frame, codec.open(frame));
            } catch (FrameException e) {
                return Optional.empty();
            }
        });
    }
}
