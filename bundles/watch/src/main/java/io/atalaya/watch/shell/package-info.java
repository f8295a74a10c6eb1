/** The commands for alerts and mutes. */
@NullMarked
@CommandPackage
package io.atalaya.watch.shell;

import io.atalaya.shell.spi.CommandPackage;
import org.jspecify.annotations.NullMarked;
