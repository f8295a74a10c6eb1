/** For writing a carrier. What a carrier implements and calls. Start at {@link io.atalaya.api.carrier.Codec}. */
@NullMarked
@Version("1.2.0")
package io.atalaya.api.carrier;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
