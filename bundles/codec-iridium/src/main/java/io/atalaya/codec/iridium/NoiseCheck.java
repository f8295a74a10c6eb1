package io.atalaya.codec.iridium;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Event;
import io.atalaya.api.Fix;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Report;
import io.atalaya.elb.Noise;
import java.time.Instant;

/** Lets a report through if its time is about the carrier's, or if the rest of it shows that only its clock is wrong. */
final class NoiseCheck {
    private static final double NEAR_METRES = 300_000;

    /** Iridium's estimate is now and then hundreds of kilometres out. */
    private static final double FAR_METRES = 2_000_000;

    private static final double MOST_KNOTS = 40;

    /** From here on the order gives codes their meanings. */
    private static final int FIRST_CODED = 0x40;

    private NoiseCheck() {}

    /** {@code cleanPadding} says whether the bits that fill the report's last byte are zeros. */
    static void require(Report report, boolean cleanPadding, MoMessage session) throws FrameException {
        Fix fix = report.fix();
        Instant sent = session.header().time();
        if (Noise.isTimely(fix.time(), report.event(), sent)) {
            return;
        }
        NetworkLocation estimate = session.location();
        double metres = estimate == null || fix.place() == null
                ? Double.NaN
                : fix.place().metresTo(estimate.place());
        boolean confirmed = metres <= NEAR_METRES || (cleanPadding && isOrdinary(report) && !(metres > FAR_METRES));
        if (!confirmed || !Noise.isAClocks(fix.time())) {
            throw Noise.absurd(fix.time(), sent);
        }
    }

    private static boolean isOrdinary(Report report) {
        Fix fix = report.fix();
        return (report.event() != Event.ROUTINE || requireNonNull(report.code()) < FIRST_CODED)
                && (fix.place() == null || requireNonNull(fix.speed()) <= MOST_KNOTS)
                && (fix.course() != null || fix.place() == null || requireNonNull(fix.speed()) < 1);
    }
}
