/** What is passed on to other states and bodies. */
@NullMarked
@Version("1.2.0")
package io.atalaya.api.forward;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
