/** Terminals that behave as the order says, whatever their carrier. */
@NullMarked
package io.atalaya.simulator;

import org.jspecify.annotations.NullMarked;
