/** The commands for the bus's accounts and subscriptions. */
@NullMarked
@CommandPackage
package io.atalaya.broker.shell;

import io.atalaya.shell.spi.CommandPackage;
import org.jspecify.annotations.NullMarked;
