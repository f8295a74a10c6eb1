/** The inspector's download. */
@NullMarked
package io.atalaya.shell.inspection;

import org.jspecify.annotations.NullMarked;
