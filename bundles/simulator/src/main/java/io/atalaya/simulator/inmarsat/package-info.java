/** Inmarsat-C terminals, and a land earth station that speaks its dialogue over TCP. */
@NullMarked
package io.atalaya.simulator.inmarsat;

import org.jspecify.annotations.NullMarked;
