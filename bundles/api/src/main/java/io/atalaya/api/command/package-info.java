/** For writing a carrier. The centre's commands to terminals, and what a carrier implements to send them. */
@NullMarked
@Version("1.2.0")
package io.atalaya.api.command;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
