/** Terminals' keys and secrets, encrypted at rest. */
@NullMarked
package io.atalaya.vault;

import org.jspecify.annotations.NullMarked;
