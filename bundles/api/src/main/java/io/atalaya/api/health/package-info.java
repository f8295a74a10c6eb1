/** For writing a carrier. How each part tells {@code vms:status} what state it is in. */
@NullMarked
@Version("1.2.0")
package io.atalaya.api.health;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
