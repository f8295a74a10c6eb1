/** The commands for people, tokens and sessions. */
@NullMarked
@CommandPackage
package io.atalaya.access.shell;

import io.atalaya.shell.spi.CommandPackage;
import org.jspecify.annotations.NullMarked;
