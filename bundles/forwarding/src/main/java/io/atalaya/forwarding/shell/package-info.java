/** The commands for recipients and their messages. */
@NullMarked
@CommandPackage
package io.atalaya.forwarding.shell;

import io.atalaya.shell.spi.CommandPackage;
import org.jspecify.annotations.NullMarked;
