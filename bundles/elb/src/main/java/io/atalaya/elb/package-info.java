/** Bit fields that the terminals of Orden ARM/3238/2008 use on every carrier. Sections cited are the order's. */
@NullMarked
package io.atalaya.elb;

import org.jspecify.annotations.NullMarked;
