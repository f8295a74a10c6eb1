/** The commands for seals and case files. */
@NullMarked
@CommandPackage
package io.atalaya.evidence.shell;

import io.atalaya.shell.spi.CommandPackage;
import org.jspecify.annotations.NullMarked;
