/** Serves the console's files, which are under {@code web/} in the bundle. */
@NullMarked
package io.atalaya.console;

import org.jspecify.annotations.NullMarked;
