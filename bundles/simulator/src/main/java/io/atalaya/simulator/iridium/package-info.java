/** Iridium terminals, and a gateway that speaks DirectIP over TCP. */
@NullMarked
package io.atalaya.simulator.iridium;

import org.jspecify.annotations.NullMarked;
