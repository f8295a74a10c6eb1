/** An inspector's download of a terminal's memory, over a cable. */
@NullMarked
package io.atalaya.api.serial;

import org.jspecify.annotations.NullMarked;
