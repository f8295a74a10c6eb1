/** Runs Camel routes for other bundles, each set in a context of its own. */
@NullMarked
@Version("1.2.0")
package io.atalaya.camel.runtime;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
