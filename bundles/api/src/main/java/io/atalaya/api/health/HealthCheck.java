package io.atalaya.api.health;

/** Register this as an OSGi service to have a line in {@code vms:status}. */
public interface HealthCheck {
    /** Called from any thread; must answer at once. */
    Health health();
}
