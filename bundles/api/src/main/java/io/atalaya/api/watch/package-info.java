/** Alerts for the duty officer, and the zones that they are about. */
@NullMarked
@Version("1.2.0")
package io.atalaya.api.watch;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
