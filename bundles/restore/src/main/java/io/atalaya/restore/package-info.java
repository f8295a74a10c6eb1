/** The program behind {@code bin/restore}. */
@NullMarked
package io.atalaya.restore;

import org.jspecify.annotations.NullMarked;
