/** Who may do what, and the record of who did. */
@NullMarked
package io.atalaya.api.access;

import org.jspecify.annotations.NullMarked;
