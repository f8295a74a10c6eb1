/** The fleet of the demo, inside a running appliance. */
@NullMarked
package io.atalaya.simulator.demo;

import org.jspecify.annotations.NullMarked;
