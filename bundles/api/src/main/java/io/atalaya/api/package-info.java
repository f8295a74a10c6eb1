/** Values that every part of the gateway shares. */
@NullMarked
@Version("1.2.0")
package io.atalaya.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
