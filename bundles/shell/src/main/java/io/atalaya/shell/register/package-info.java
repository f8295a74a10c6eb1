/** Commands that keep the register. */
@NullMarked
package io.atalaya.shell.register;

import org.jspecify.annotations.NullMarked;
