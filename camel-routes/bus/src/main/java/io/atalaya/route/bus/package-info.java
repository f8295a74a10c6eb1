/** Between the store and the VMS bus. */
@NullMarked
package io.atalaya.route.bus;

import org.jspecify.annotations.NullMarked;
