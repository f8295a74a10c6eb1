@NullMarked
@CommandPackage
package io.atalaya.settings.shell;

import io.atalaya.shell.spi.CommandPackage;
import org.jspecify.annotations.NullMarked;
