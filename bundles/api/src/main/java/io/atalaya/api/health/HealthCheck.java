package io.atalaya.api.health;

/** Register this as an OSGi service to have a line in {@code vms:status}. */
public interface HealthCheck {
    /** The count that a link gives while another node does its work, so that the watch goes by that node alone. */
    String STANDING_BY = "standing-by";

    /** Called from any thread; must answer at once. */
    Health health();
}
