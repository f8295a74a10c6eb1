/** The commands for alerts, mutes and the check of a closure. */
@NullMarked
@CommandPackage
package io.atalaya.watch.shell;

import io.atalaya.shell.spi.CommandPackage;
import org.jspecify.annotations.NullMarked;
