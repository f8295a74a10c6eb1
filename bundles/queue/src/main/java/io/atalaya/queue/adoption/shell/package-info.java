/** The command for stranded queues. */
@NullMarked
@CommandPackage
package io.atalaya.queue.adoption.shell;

import io.atalaya.shell.spi.CommandPackage;
import org.jspecify.annotations.NullMarked;
