/** Commands that bring a terminal into service. */
@NullMarked
package io.atalaya.shell.commissioning;

import org.jspecify.annotations.NullMarked;
