/** What the gateway has stored: frames, positions and the quarantine. */
@NullMarked
@Version("1.2.0")
package io.atalaya.api.evidence;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
