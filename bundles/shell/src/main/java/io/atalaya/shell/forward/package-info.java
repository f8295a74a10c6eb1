/** Commands for the recipients of forwarded positions. */
@NullMarked
package io.atalaya.shell.forward;

import org.jspecify.annotations.NullMarked;
