/** The commands with which an inspector reads a terminal's memory. */
@NullMarked
@CommandPackage
package io.atalaya.route.serial.link.shell;

import io.atalaya.shell.spi.CommandPackage;
import org.jspecify.annotations.NullMarked;
