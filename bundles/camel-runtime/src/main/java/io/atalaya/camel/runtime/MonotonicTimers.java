package io.atalaya.camel.runtime;

import java.util.Map;
import java.util.Set;
import org.apache.camel.Endpoint;
import org.apache.camel.component.scheduler.SchedulerComponent;
import org.apache.camel.component.scheduler.SchedulerEndpoint;
import org.apache.camel.component.timer.TimerComponent;
import org.apache.camel.component.timer.TimerEndpoint;

/** Runs the {@code timer:} routes of other people's bundles on the scheduler, since Camel's timer stalls when the clock is put back. */
final class MonotonicTimers extends TimerComponent {
    /** A timer with another option, such as a time of day, stays Camel's own. */
    private static final Set<String> PLAIN_OPTIONS = Set.of("delay", "period", "fixedRate", "synchronous");

    @Override
    protected Endpoint createEndpoint(String uri, String name, Map<String, Object> options) throws Exception {
        boolean plain = PLAIN_OPTIONS.containsAll(options.keySet());
        TimerEndpoint timer = (TimerEndpoint) super.createEndpoint(uri, name, options);
        if (!plain || timer.getDelay() < 0 || timer.getPeriod() <= 0) {
            return timer;
        }
        SchedulerEndpoint scheduled =
                new SchedulerEndpoint(uri, getCamelContext().getComponent("scheduler", SchedulerComponent.class), name);
        scheduled.setInitialDelay(timer.getDelay());
        scheduled.setDelay(timer.getPeriod());
        scheduled.setUseFixedDelay(!timer.isFixedRate());
        scheduled.setSynchronous(timer.isSynchronous());
        return scheduled;
    }
}
