/** Who may do what, and the record of who did. */
@NullMarked
@Version("1.2.0")
package io.atalaya.api.access;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
