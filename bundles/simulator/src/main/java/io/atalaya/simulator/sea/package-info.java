/** Where simulated vessels sail. */
@NullMarked
package io.atalaya.simulator.sea;

import org.jspecify.annotations.NullMarked;
