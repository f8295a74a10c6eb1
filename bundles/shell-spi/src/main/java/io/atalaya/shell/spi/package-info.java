/** What a bundle's {@code vms:} commands are written against. Start at {@link io.atalaya.shell.spi.VmsCommand}. */
@NullMarked
@CommandPackage
@Version("1.2.0")
package io.atalaya.shell.spi;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
