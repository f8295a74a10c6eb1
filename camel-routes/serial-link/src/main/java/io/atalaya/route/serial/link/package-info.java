/** The inspector's cable. */
@NullMarked
package io.atalaya.route.serial.link;

import org.jspecify.annotations.NullMarked;
