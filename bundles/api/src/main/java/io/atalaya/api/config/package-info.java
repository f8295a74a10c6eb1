/** For writing a carrier. Reading settings, and the folder that holds an installation's state. */
@NullMarked
@Version("1.2.0")
package io.atalaya.api.config;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
