/** Asking a terminal for its memory, and judging what came back. */
@NullMarked
package io.atalaya.api.dump;

import org.jspecify.annotations.NullMarked;
