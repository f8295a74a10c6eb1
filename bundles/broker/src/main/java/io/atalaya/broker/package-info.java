/** The VMS bus. */
@NullMarked
package io.atalaya.broker;

import org.jspecify.annotations.NullMarked;
