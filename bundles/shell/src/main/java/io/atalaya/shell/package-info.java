/** Registers every bundle's {@code vms:} commands. The core's own are in the packages below. */
@NullMarked
@CommandPackage
package io.atalaya.shell;

import io.atalaya.shell.spi.CommandPackage;
import org.jspecify.annotations.NullMarked;
