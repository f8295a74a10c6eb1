package io.atalaya.core;

import io.atalaya.api.Event;
import io.atalaya.api.RefusedException;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.config.Settings;
import io.atalaya.api.evidence.ClockVerdict;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Modified;
import org.slf4j.LoggerFactory;

/**
 * The one place that decides whether a fix's time can be true. The verdict is stored and published with the position, and
 * the watch, the console and forwarding all go by it.
 */
@Component(service = ClockJudge.class, configurationPid = "atalaya.watch")
public final class ClockJudge {
    private static final String AHEAD_KEY = "clockAheadMinutes";
    private static final int USUAL_AHEAD_MINUTES = 5;

    /** Generous, since a late report that is taken for a wrong clock is not forwarded. */
    private static final Duration MOST_BEHIND = Duration.ofDays(31);

    /** Twice what a terminal must remember. */
    private static final Duration MOST_BEHIND_FROM_MEMORY = Duration.ofDays(366);

    private static final Set<Event> TOLD_LATER =
            Set.of(Event.POWER_LOST, Event.ANTENNA_DISCONNECTED, Event.ANTENNA_BLOCKED, Event.STORED);

    private volatile Duration mostAhead = Duration.ofMinutes(USUAL_AHEAD_MINUTES);

    @Activate
    public ClockJudge(Map<String, Object> configuration) {
        configure(configuration);
    }

    @Modified
    public void configure(Map<String, Object> configuration) {
        try {
            mostAhead = Duration.ofMinutes(Settings.read(
                    Map.of(AHEAD_KEY, configuration.getOrDefault(AHEAD_KEY, "")),
                    settings -> settings.number(AHEAD_KEY, USUAL_AHEAD_MINUTES, 0, 10_080)));
        } catch (RefusedException e) {
            LoggerFactory.getLogger(ClockJudge.class)
                    .debug("The last good value stays; the watch names the bad one", e);
        }
    }

    ClockVerdict judge(Report report, Instant carried) {
        Duration age = Duration.between(report.fix().time(), carried);
        if (age.negated().compareTo(mostAhead) > 0) {
            return ClockVerdict.AHEAD;
        }
        boolean tooOld = switch (report.source()) {
            case LIVE -> age.compareTo(TOLD_LATER.contains(report.event()) ? MOST_BEHIND_FROM_MEMORY : MOST_BEHIND) > 0;
            case DUMP, SERIAL -> age.compareTo(MOST_BEHIND_FROM_MEMORY) > 0;
            // A person or another centre may pass on a position of any age.
            case MANUAL, FOREIGN -> false;
        };
        return tooOld ? ClockVerdict.BEHIND : ClockVerdict.OK;
    }
}
