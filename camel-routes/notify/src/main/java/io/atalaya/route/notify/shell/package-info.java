/** The command that lists notices. */
@NullMarked
@CommandPackage
package io.atalaya.route.notify.shell;

import io.atalaya.shell.spi.CommandPackage;
import org.jspecify.annotations.NullMarked;
