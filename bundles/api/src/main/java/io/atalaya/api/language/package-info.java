/** For writing a carrier. The gateway's sentences by key, and in each language. */
@NullMarked
@Version("1.1.0")
package io.atalaya.api.language;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
