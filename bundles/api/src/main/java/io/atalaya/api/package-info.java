/** Values that every part of the gateway shares. */
@NullMarked
@Version("1.1.0")
package io.atalaya.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
