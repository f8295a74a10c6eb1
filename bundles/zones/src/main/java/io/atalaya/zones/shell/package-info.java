/** The commands for zones. */
@NullMarked
@CommandPackage
package io.atalaya.zones.shell;

import io.atalaya.shell.spi.CommandPackage;
import org.jspecify.annotations.NullMarked;
