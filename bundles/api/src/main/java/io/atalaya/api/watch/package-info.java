/** Alerts for the duty officer, and the zones that they are about. */
@NullMarked
package io.atalaya.api.watch;

import org.jspecify.annotations.NullMarked;
