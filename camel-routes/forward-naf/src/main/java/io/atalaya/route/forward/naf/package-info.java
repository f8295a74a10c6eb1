/** Forwarding in the North Atlantic Format (Regulation 433/2012, annexes III and X). */
@NullMarked
package io.atalaya.route.forward.naf;

import org.jspecify.annotations.NullMarked;
