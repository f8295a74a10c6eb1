/** Forwarding as UN/FLUX vessel position messages (P1000-7). */
@NullMarked
package io.atalaya.route.forward.flux;

import org.jspecify.annotations.NullMarked;
