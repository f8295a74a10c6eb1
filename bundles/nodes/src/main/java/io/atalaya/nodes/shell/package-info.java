@NullMarked
@CommandPackage
package io.atalaya.nodes.shell;

import io.atalaya.shell.spi.CommandPackage;
import org.jspecify.annotations.NullMarked;
