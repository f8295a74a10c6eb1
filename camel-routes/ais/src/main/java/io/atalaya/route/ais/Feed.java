package io.atalaya.route.ais;

import io.atalaya.api.Failures;
import io.atalaya.api.health.Tally;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Keeps a device open, and cuts what it gives into lines. */
final class Feed {
    /** The device is reopened after this long with no data, since a connection can die without an error. */
    static final Duration LONGEST_SILENCE = Duration.ofMinutes(5);

    private static final Duration ROUND = Duration.ofMillis(500);
    private static final Duration RETRY_AFTER = Duration.ofSeconds(2);
    private static final int LONGEST_LINE = 1024;
    private static final int MOST_LINES = 20_000;

    private final AisSettings settings;
    private final Tally tally;
    private final Clock clock;
    private final byte[] buffer = new byte[65_536];
    private @Nullable Device device;
    private String unended = "";
    private Instant notBefore = Instant.MIN;
    private Instant heardOrOpened = Instant.MIN;
    private volatile @Nullable String trouble = "Connecting.";

    Feed(AisSettings settings, Tally tally, Clock clock) {
        this.settings = settings;
        this.tally = tally;
        this.clock = clock;
    }

    /** Returns the lines of the next half second. */
    synchronized List<String> lines() {
        List<String> lines = new ArrayList<>();
        try {
            if (device == null && !clock.instant().isBefore(notBefore)) {
                device = Device.open(settings, tally);
                heardOrOpened = clock.instant();
                trouble = null;
            }
            for (long end = System.nanoTime() + ROUND.toNanos();
                    device != null && System.nanoTime() - end < 0 && lines.size() < MOST_LINES; ) {
                cut(device.read(buffer), lines);
            }
            if (heardOrOpened.plus(LONGEST_SILENCE).isBefore(clock.instant())) {
                close();
            }
        } catch (IOException e) {
            cut("\n", lines);
            trouble = "Cannot read " + settings + ": " + Failures.describe(e) + ".";
            notBefore = clock.instant().plus(RETRY_AFTER);
            close();
        }
        return lines;
    }

    private void cut(String chunk, List<String> lines) {
        String[] pieces = (unended + chunk).split("[\r\n]", -1);
        Stream.of(pieces)
                .limit(pieces.length - 1L)
                .filter(line -> !line.isEmpty())
                .map(Feed::bounded)
                .forEach(lines::add);
        unended = bounded(pieces[pieces.length - 1]);
        heardOrOpened = chunk.isEmpty() ? heardOrOpened : clock.instant();
    }

    private static String bounded(String line) {
        return line.substring(0, Math.min(line.length(), LONGEST_LINE));
    }

    Optional<String> trouble() {
        return Optional.ofNullable(trouble);
    }

    synchronized void close() {
        unended = "";
        try (Device unused = device) {
            device = null;
        } catch (IOException e) {
            LoggerFactory.getLogger(Feed.class).debug("{} was gone already", settings, e);
        }
    }
}
