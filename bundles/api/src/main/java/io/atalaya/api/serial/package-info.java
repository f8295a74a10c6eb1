/** An inspector's download of a terminal's memory, over a cable. */
@NullMarked
@Version("1.2.0")
package io.atalaya.api.serial;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
