package io.atalaya.api.health;

import java.util.List;

/** Register this as an OSGi service to have a line in {@code vms:status}. */
public interface HealthCheck {
    /** The count that a link gives while another node does its work, so that the watch goes by that node alone. */
    String STANDING_BY = "standing-by";

    /** With a carrier's name after it, the count by which a link that is not named {@code CARRIER-NAME} says whose it is. */
    String CARRIES = "carries-";

    /**
     * The component property that names a line while its component does not run, as {@code PART + "=vault"}. Without it the line is named after
     * the component's settings file.
     */
    String PART = "atalaya.part";

    /** Called from any thread; must answer at once. */
    Health health();

    /** Returns the signs of work that no route of the part does. */
    default List<Progress> progress() {
        return List.of();
    }
}
