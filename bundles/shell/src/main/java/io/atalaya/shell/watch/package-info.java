/** Commands for alerts and zones. */
@NullMarked
package io.atalaya.shell.watch;

import org.jspecify.annotations.NullMarked;
