/** Tells the schedule officer what needs attention. */
@NullMarked
package io.atalaya.watch;

import org.jspecify.annotations.NullMarked;
